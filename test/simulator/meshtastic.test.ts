import assert from 'node:assert/strict';
import { MINUTE } from '../../runtime/model/time.js';
import { MeshtasticDecoder } from '../../runtime/protocols/meshtastic/decoder.js';
import { DEMO_CENTRE } from '../../runtime/simulator/device.js';
import { demoMesh } from '../../runtime/simulator/meshtastic/demo-mesh.js';
import { positionFrame } from '../../runtime/simulator/meshtastic/packets.js';
import { COPY, NOW, read } from '../protocols/meshtastic/support.js';

function run(durationMs, start = NOW) {
  const decoder = new MeshtasticDecoder();
  const results = demoMesh().flatMap((device) =>
    Array.from({ length: Math.floor(durationMs / device.periodMs) + 1 }, (_, index) => {
      const time = start + index * device.periodMs;
      return device.report(time).map((frame) => read({ ...frame, time }, decoder));
    }).flat(),
  );
  const observations = results.flatMap(({ observations }) => observations);
  const of = (kind) => observations.filter((observation) => observation.kind === kind);
  const named = (name) => of('identity').find((identity) => identity.name === name).entity;
  return { results, observations, of, named };
}

const distinct = (items, pick) => [...new Set(items.map(pick))];

describe('simulated Meshtastic mesh', () => {
  it('shows everything in the first reports', () => {
    const { results, observations, of } = run(0);
    assert.ok(results.every(({ decoded }) => decoded.encrypted));
    assert.equal(distinct(observations, ({ entity }) => entity).length, 15);
    for (const kind of ['identity', 'position', 'reading']) {
      assert.equal(distinct(of(kind), ({ entity }) => entity).length, 14, kind);
    }
    assert.equal(
      distinct(
        results.filter(({ skipped }) => skipped),
        ({ decoded }) => decoded.from,
      ).length,
      1,
    );
    assert.equal(distinct(observations, ({ source }) => source.via).length, 3);
    assert.deepEqual(distinct(of('message'), ({ source }) => source.channel).sort(), ['Crew', 'LongFast']);
    assert.equal(
      distinct(
        of('position').filter(({ accuracyM }) => accuracyM > 500),
        ({ entity }) => entity,
      ).length,
      1,
    );
    assert.ok(of('sighting').some(({ secondHand }) => secondHand));
    assert.ok(
      of('position').every(({ lat, lon }) => Math.hypot(lat - DEMO_CENTRE.lat, lon - DEMO_CENTRE.lon) < 0.06),
    );
  });

  it('is heard better from nearer, and through a router from afar', () => {
    const { of, named } = run(0);
    const heard = (name, gateway) =>
      of('sighting').find(({ entity, receiver }) => entity === named(name) && receiver === named(gateway));
    assert.ok(heard('Workshop', 'Farmhouse Gateway').rssi > heard('Workshop', 'Sawmill Gateway').rssi + 15);
    assert.equal(heard('Полонина Hut', 'Farmhouse Gateway').hops, 1);
  });

  it('moves trackers at their speed, and loses none of their fixes', () => {
    const { of, named } = run(15 * MINUTE);
    const van = named('Milk Van');
    const fixes = [
      ...new Map(
        of('position')
          .filter(({ entity }) => entity === van)
          .map((fix) => [fix.id, fix]),
      ).values(),
    ];
    assert.equal(fixes.length, 181);
    fixes.slice(1).forEach(({ lat, lon }, index) => {
      const stepM = 111_320 * Math.hypot(lat - fixes[index].lat, (lon - fixes[index].lon) * 0.661);
      assert.ok(stepM > 20 && stepM < 75, `${stepM} m in 5 s`);
    });
  });

  it('repeats itself exactly, but not its packet ids after a restart', () => {
    assert.deepEqual(run(0).observations, run(0).observations);
    const before = new Set(run(0).observations.map(({ id }) => id));
    assert.ok(run(0, NOW + MINUTE).observations.every(({ id }) => !before.has(id)));
  });

  it('blurs to the centre of the cell, south and west too', () => {
    const { decoded } = read(positionFrame(COPY, { lat: -26.5, lon: -70.1, precisionBits: 16 })).decoded;
    assert.equal(decoded.latitude_i, -264994816);
    assert.ok(Math.abs(decoded.longitude_i + 701000000) <= 2 ** 15);
  });
});
