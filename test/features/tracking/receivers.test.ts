import assert from 'node:assert/strict';
import { signalOf } from '../../../runtime/features/tracking/signal.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { neighbourInfoFrame, textFrame } from '../../../runtime/simulator/meshtastic/packets.js';
import { read } from '../../protocols/meshtastic/support.js';
import { reading, withSite } from '../../support/site.js';
import { at, position, scannerPositions, SCANNERS, sighting } from './live-rig.js';

describe('a signal', () => {
  const signalsIn = (frame) =>
    read({ ...frame, time: 5000 }, new MeshtasticDecoder()).observations.flatMap(
      (each) => signalOf(each) ?? [],
    );
  const copy = { from: 0x11, gateway: 0x22, id: 1, rssi: -81 };

  it('comes from a mesh packet only when the gateway heard the sender itself', () => {
    const direct = {
      time: 5000,
      target: 'meshtastic:!00000011',
      receiver: 'meshtastic:!00000022',
      rssi: -81,
    };
    assert.deepEqual(signalsIn(textFrame(copy, 'hi')), [direct]);
    assert.deepEqual(signalsIn(neighbourInfoFrame(copy, [{ node_id: 0x33, snr: 4 }])), [direct]);
    assert.deepEqual(signalsIn(textFrame({ ...copy, hops: 1 }, 'relayed')), []);
    assert.deepEqual(signalsIn(textFrame({ ...copy, hops: 4 }, 'hop limit zeroed')), []);
    assert.deepEqual(signalsIn(textFrame({ ...copy, gateway: 0x11 }, 'its own')), []);
  });

  it("comes from a scanner's sighting, which has no hops", () => {
    assert.equal(signalOf(sighting('tag:1', 'scanner:a')).rssi, -70);
    for (const change of [
      { rssi: undefined },
      { secondHand: true },
      { path: ['x'] },
      { entity: 'scanner:a' },
    ]) {
      assert.equal(signalOf(sighting('tag:1', 'scanner:a', change)), undefined, JSON.stringify(change));
    }
  });
});

describe('the receivers of a site', () => {
  const context = withSite();
  const ids = () => context.site.tracking.receivers().map(({ id }) => id);
  const place = (id, fixedPosition) => context.store.entities.changeProfile(id, { fixedPosition });

  it('are those that hear directly and have a usable position', async () => {
    await context.add(
      position('scanner:gps', at(0, 0), { accuracyM: 15 }),
      position('scanner:blurred', at(0, 0), { accuracyM: 700 }),
      position('scanner:estimated', at(0, 0), { method: 'estimate', accuracyM: 5 }),
      position('scanner:far', at(0, 0)),
      ['gps', 'blurred', 'estimated', 'nowhere'].map((name) => sighting('tag:1', `scanner:${name}`)),
      sighting('tag:1', 'scanner:far', { hops: 2 }),
    );
    assert.deepEqual(ids(), ['scanner:gps']);
    const { unplaced } = await context.site.tracking.status();
    assert.deepEqual(unplaced, ['scanner:blurred', 'scanner:estimated', 'scanner:nowhere']);
  });

  it('move, go, and are known after a restart', async () => {
    await context.add(sighting('tag:1', 'scanner:a'), sighting('tag:1', 'scanner:b'), scannerPositions());
    const before = context.site.tracking.receivers();
    await context.add(sighting('tag:2', 'scanner:a'));
    assert.equal(context.site.tracking.receivers(), before);

    await place('scanner:a', at(5, 5));
    await context.store.deleteEntity('scanner:b');
    assert.deepEqual(context.site.tracking.receivers(), [{ id: 'scanner:a', ...at(5, 5) }]);
    await context.reopen();
    await place('scanner:a', null);
    assert.deepEqual(context.site.tracking.receivers(), [{ id: 'scanner:a', ...at(0, 0) }]);
  });

  it('include one placed by hand before it hears, but no beacon or sensor', async () => {
    const placed = ['cbor:tank', 'scanner:beacon', 'scanner:new'];
    await context.add(placed.map((id) => reading(id, 1, { up: true })));
    for (const id of placed) await place(id, at(1, 1));
    assert.deepEqual(ids(), placed);
    await context.add(sighting('scanner:beacon', 'scanner:old'));
    assert.deepEqual(ids(), ['scanner:new']);
  });

  it('form sites while nothing is tracked and no node runs', async () => {
    await context.add(
      scannerPositions(),
      Object.keys(SCANNERS).map((id) => sighting('tag:1', id, { time: 7000 })),
    );
    const { methods, sites } = await context.site.tracking.status();
    assert.deepEqual(methods, []);
    assert.deepEqual(
      sites.map(({ receivers }) => receivers.map(({ lastHeardAt }) => lastHeardAt)),
      [[7000, 7000, 7000, 7000]],
    );
  });
});
