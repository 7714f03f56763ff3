import assert from 'node:assert/strict';
import { MeshFeed } from '../../runtime/features/mesh/feed.js';
import { at, chain, heard, id, linksIn, told } from '../features/mesh/rig.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo } from '../support/site.js';

describe('the routes node', () => {
  const flows = withFlows();
  const routes = (settings) => ({ id: 'routes', type: 'field-routes', wires: [['out'], []], ...settings });

  it('sends routes, feeds the live socket, and names bad input', async () => {
    const { lat, lon } = at(20);
    const boundary = { geometry: { type: 'Point', coordinates: [lon, lat] }, radiusM: 15_000 };
    await flows.load([routes({ maxHopKm: '50', boundary })]);
    const { mesh, store } = flows.site;
    await addTo(store, chain());
    const messages = [];
    const feed = new MeshFeed(mesh, (message) => messages.push(message));
    const all = (list) => messages.flatMap((message) => message[list]);
    feed.start();
    try {
      assert.deepEqual(feed.snapshot().outside, [id('A1')]);
      const payload = heard(['A100', 'B100']);
      for (const msg of [{ payload }, { payload, replay: true }, { payload: 'text' }])
        flows.send('routes', msg);
      await eventually(() => assert.deepEqual(all('routes').map(told), ['B1 EE']));
      assert.deepEqual(
        flows.received.map(({ topic, replay }) => `${topic} ${replay}`),
        ['route/meshcore undefined', 'route/meshcore true'],
      );
      assert.deepEqual([all('links'), linksIn(mesh)], [mesh.links(), ['B1 EE 1/0']]);
      assert.match(flows.caught[0].error.message, /must be an observation/);

      await store.deleteEntity(id('B1'));
      await eventually(() => assert.equal(all('links').at(-1).forward, 0));
    } finally {
      feed.stop();
    }
  });

  it('refuses a boundary that is no shape', async () => {
    await flows.load([routes({ boundary: { geometry: { type: 'Point', coordinates: [1, 2] } } })]);
    flows.send('routes', { payload: heard(['A1']) });
    await eventually(() => assert.match(flows.caught[0].error.message, /The boundary: a circle/));
  });
});
