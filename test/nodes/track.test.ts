import assert from 'node:assert/strict';
import { distanceM } from '../../runtime/model/geo.js';
import { Observation } from '../../runtime/model/observation.js';
import { checker } from '../../runtime/model/schema.js';
import { at, heardAt, position, scannerPositions, sighting } from '../features/tracking/live-rig.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo } from '../support/site.js';

describe('the track node', () => {
  const flows = withFlows();
  const track = (settings = {}) => ({ id: 'track', type: 'field-track', wires: [['out']], ...settings });
  const runs = () => flows.site.tracking.runs.all();

  it('locates the chosen devices from one packet, unless they have a better position', async () => {
    await flows.load([track({ entities: 'tag, scanner' })]);
    const { store } = flows.site;
    const [place, time] = [at(35, 8), Date.now()];
    await addTo(
      store,
      scannerPositions(),
      position('tag:gps', place, { accuracyM: 1 }),
      position('tag:fixed', place, { method: 'fixed' }),
      position('tag:deleted', place, { method: 'estimate' }),
      position('scanner:a', at(0, 0), { time: time + 1, accuracyM: 90 }),
    );
    const source = { protocol: 'test', private: true };
    const sightings = [
      ...['tag:gps', 'tag:fixed', 'tag:deleted', 'scanner:a', 'mac:AA'].flatMap((id) =>
        heardAt(id, place, time),
      ),
      sighting('tag:odd', 'scanner:a', { rssi: 12 }),
      sighting('tag:odd', 'scanner:unknown'),
      ...heardAt('tag:1', place, time, { source, packet: 'one' }).map((each, index) => ({
        ...each,
        time: time + 600 * index,
      })),
    ];
    for (const payload of sightings) flows.send('track', { payload });
    await store.deleteEntity('tag:deleted');

    await eventually(() => {
      assert.deepEqual(store.counters.all('dropped'), { impossible_rssi: 1, unplaced_receiver: 1 });
      assert.deepEqual(
        flows.received.map(({ topic }) => topic),
        ['position/tag:1'],
      );
    });
    const estimate: any = checker(Observation)(flows.received[0].payload, 'estimate');
    assert.deepEqual(
      [estimate.method, estimate.time, estimate.secondHand, estimate.source],
      ['estimate', time, true, { protocol: 'track', private: true }],
    );
    assert.deepEqual([estimate.receivers.length, estimate.receivers[0]], [4, 'scanner:b']);
    assert.ok(distanceM(estimate, place) < Math.min(15, estimate.accuracyM));
    assert.deepEqual(flows.caught, []);
  });

  it('starts, renews and stops runs by message', async () => {
    await flows.load([track()]);
    flows.send('track', { action: 'start', payload: '#cattle, mac' });
    await eventually(() => assert.equal(runs().length, 1));
    flows.send('track', {
      action: 'start',
      payload: { targets: { tags: ['cattle'], namespaces: ['mac'] }, forS: 60 },
    });
    await eventually(() => assert.ok(runs().length === 1 && runs()[0].endsAt > Date.now()));

    const { id } = await flows.site.tracking.runs.start({ targets: { entities: ['tag:1'] } });
    flows.send('track', { action: 'stop', payload: 'mac, #cattle' });
    flows.send('track', { action: 'stop', payload: { id } });
    await eventually(() => assert.deepEqual(runs(), []));
    assert.deepEqual(flows.caught, []);
  });

  it('names what is wrong with a message, and ignores other observations', async () => {
    await flows.load([track({ entities: 'tag' })]);
    flows.send('track', { payload: position('tag:1', at(0, 0)) });
    for (const [msg, cause] of [
      [{ payload: 'hello' }, /must be a sighting/],
      [{ payload: null }, /must be a sighting/],
      [
        { payload: { kind: 'sighting', entity: 'tag:1', receiver: 'scanner:a', rssi: 'loud' } },
        /rssi must be number/,
      ],
      [{ action: 'pause' }, /must be one of start, stop/],
      [{ action: 'start', payload: ' , ' }, /must name devices/],
      [{ action: 'start', payload: { id: 'all' } }, /at least one device/],
      [{ action: 'start', payload: { targets: 'tag', forS: 0 } }, /forS must be >= 1/],
    ] as const) {
      flows.send('track', msg);
      await eventually(() => assert.equal(flows.caught.length, 1));
      assert.match(flows.caught.pop().error.message, cause);
    }
    assert.deepEqual(runs(), []);
  });
});
