import assert from 'node:assert/strict';
import { eventually } from '../../support/environment.js';
import { startGateway } from '../../support/gateway.js';
import { at, circle } from './field.js';

describe('geofences in the gateway', () => {
  let gateway;
  before(async () => (gateway = await startGateway()));
  after(() => gateway.stop());

  const settings = (name, radiusM) => ({ name, radiusM, geometry: circle(radiusM).geometry });
  const list = async (path) => (await gateway.api(path)).items;

  it('stores all of a batch or none, and leaves a fence as it was when a change is refused', async () => {
    const { items } = await gateway.api('/geofences/batch', { body: [settings('Yard', 200)] });
    assert.deepEqual([items[0].on, items[0].level], [['enter', 'exit'], 'alert']);
    for (const [path, options] of [
      ['/geofences/batch', { body: [settings('Pen', 50), settings('Dot', 0)] }],
      [`/geofences/${items[0].id}`, { method: 'PUT', body: settings('Dot', 0) }],
    ]) {
      const { status, code, detail } = await (await gateway.request(path, options)).json();
      assert.deepEqual([status, code], [400, 'no_radius']);
      assert.match(detail, /"Dot"/);
    }
    assert.deepEqual(await list('/geofences'), items);
  });

  it('loses and doubles no event at kill -9', async () => {
    const { id } = await gateway.api('/geofences', { body: settings('Field', 5000) });
    const start = Date.now() - 60_000;
    const body = [6000, 4000, 6000, 4000].flatMap((east, step) =>
      Array.from({ length: 50 }, (_, cow) => ({
        ...{ kind: 'position', entity: `test:${cow}`, time: start + step * 10_000 },
        ...at(east),
      })),
    );
    await gateway.api('/observations', { body });
    await gateway.kill();
    gateway = await gateway.restart();
    await eventually(async () => {
      const occupants = await list('/geofences/occupants');
      assert.equal(occupants.filter(({ fenceId }) => fenceId === id).length, 50);
      const events = await list('/observations?kind=event&limit=1000');
      assert.equal(events.filter(({ data }) => data?.fenceId === id).length, 150);
    });
  });
});
