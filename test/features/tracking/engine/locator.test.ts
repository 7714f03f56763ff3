import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LORA, simulate } from '../../../../bench/tracking-accuracy/synthetic.js';
import { distanceM } from '../../../../runtime/model/geo.js';
import { METHODS } from '../../../../runtime/model/tracking.js';
import { holds } from '../../../support/property.js';
import { at, hall, lattice, rig } from './support.js';

const SQUARE = lattice('r', 2, 10);
const YEAR_MS = 365 * 86_400_000;
const signal = (time, changes = {}) => ({ time, target: 'tag', receiver: 'r0', rssi: -60, ...changes });

describe('the locator', () => {
  it('estimates from the first signal, once its time has come', () => {
    const { locator, estimates } = rig(SQUARE);
    locator.hear(signal(1000));
    locator.advance(999);
    assert.equal(estimates.length, 0);
    locator.advance(1000);
    assert.deepEqual([estimates[0].time, estimates[0].receivers], [1000, ['r0']]);
  });

  it('drops and reports impossible levels and unplaced receivers', () => {
    const { play, drops, estimates } = rig(SQUARE);
    play([...[0, 42, -200, NaN].map((rssi) => signal(0, { rssi })), signal(0, { receiver: 'stranger' })]);
    assert.deepEqual(drops, [...Array(4).fill('impossible_rssi'), 'unplaced_receiver']);
    assert.equal(estimates.length, 0);
  });

  it('uses a late signal without going back in time, and reports one that is too late', () => {
    const { play, drops } = rig(SQUARE);
    play([signal(100_000)]);
    const { time, receivers } = play([signal(98_000, { receiver: 'r1', rssi: -40 })]);
    assert.deepEqual([time, receivers], [100_000, ['r1', 'r0']]);
    const other = rig(SQUARE);
    other.play([signal(100_000)]);
    other.play([signal(1000, { receiver: 'r2' }), signal(100_001)]);
    assert.deepEqual([drops, other.drops], [[], ['too_late']]);
  });

  it('carries on when the clock jumps either way', () => {
    const { send, drops } = rig(SQUARE);
    for (const [time, x] of [YEAR_MS, 5 * YEAR_MS, 1000, 61_000].map((time, i) => [time, 10 * (i % 2)])) {
      const estimate = send(time, at(x, 1));
      assert.equal(estimate.time, time);
      assert.ok(distanceM(estimate, at(x, 1)) < 4);
    }
    assert.deepEqual(drops, []);
  });

  it('is not held up by one signal from the future', () => {
    const { locator, send } = rig(SQUARE);
    locator.hear(signal(YEAR_MS));
    assert.deepEqual([send(0, at(5, 5)).time, send(1000, at(5, 5)).time], [0, 1000]);
  });

  it('saves the first estimate, one in 15 s, and a real move', () => {
    const { send, estimates } = rig(lattice('r', 3, 10), 'centroid');
    for (let s = 0; s < 40; s++) send(s * 1000, at(s < 35 ? 1 : 19, 1));
    const saved = estimates.filter(({ worthSaving }) => worthSaving).map(({ time }) => time / 1000);
    assert.deepEqual(saved.slice(0, 4), [0, 15, 30, 35]);
  });

  it('treats a packet whose receptions trickle in as one that came at once', () => {
    const { receivers, signals, truth } = simulate({ ...LORA, packets: 12 }, 3);
    const [trickled, atOnce] = [rig(receivers), rig(receivers)];
    for (const { time } of truth) {
      const packet = signals.filter((each) => each.time <= time && each.time >= time - LORA.spreadMs);
      const apartM = distanceM(trickled.play(packet), atOnce.play(packet.map((each) => ({ ...each, time }))));
      assert.ok(apartM < 0.02 * LORA.spacingM, `${apartM} m`);
    }
  });

  it('forgets a target on request', () => {
    const { locator, play } = rig(SQUARE);
    play([signal(0)]);
    locator.hear(signal(1));
    locator.forget('tag');
    assert.deepEqual(play([signal(2, { receiver: 'r1' })]).receivers, ['r1']);
  });

  it('refuses targets beyond its limit until others fall idle', () => {
    const { play, drops } = rig(SQUARE, 'centroid');
    play(Array.from({ length: 4001 }, (_, i) => signal(0, { target: `t${i}` })));
    assert.deepEqual(drops, ['too_many_targets']);
    assert.equal(play([signal(60_000, { target: 'new' })]).target, 'new');
  });

  it('refuses receivers beyond its limit', () => {
    const { drops } = rig(Array.from({ length: 10_001 }, (_, i) => ({ id: `r${i}`, ...at(i, 0) })));
    assert.deepEqual(drops, ['too_many_receivers']);
  });

  it('earns trust from a moving target, and little from a still one', () => {
    const trustAfter = (speedMps) => {
      const { receivers, signals } = hall({ speedMps, packets: 400 });
      const { locator, play } = rig(receivers);
      assert.equal(locator.sites()[0].trust, 0);
      play(signals);
      return locator.sites()[0].trust;
    };
    const [moving, still] = [trustAfter(0.7), trustAfter(0)];
    assert.ok(moving > 0.6 && still < 0.25, `${moving} and ${still}`);
  });

  it('starts afresh from damaged or foreign learning', () => {
    const { locator } = rig(SQUARE);
    for (const learnt of [
      null,
      { version: 99, sites: [] },
      { version: 1, sites: [{ receivers: ['r0'] }, 7] },
    ]) {
      locator.restore(learnt as any);
      assert.equal(locator.sites()[0].trust, 0);
    }
  });
});

describe('the locator, for any input', () => {
  const seed = fc.integer({ min: 1, max: 1e6 });

  it('gives finite estimates', () => {
    const scale = fc.constantFrom(0, 1e-7, 1e-4, 1e-2, 30);
    const unit = fc.integer({ min: -100, max: 100 }).map((n) => n / 100);
    const step = fc.record({
      receiver: fc.nat(5),
      target: fc.nat(1),
      afterMs: fc.constantFrom(0, 0, 0, 1, 600, 600, 4000, -3000, 1e6, -1e12, 1e12),
      rssi: fc.oneof(fc.integer({ min: -161, max: 0 }), fc.double()),
      move: fc.option(fc.tuple(unit, unit), { freq: 2 }),
    });
    const world = [fc.constantFrom(...METHODS), fc.constantFrom(0, 60, 90), scale] as const;
    holds(
      fc.property(
        ...world,
        fc.array(step, { minLength: 40, maxLength: 80 }),
        (method, lat, degrees, steps) => {
          const { locator, play, estimates } = rig([], method);
          let time = 0;
          for (const { receiver, target, afterMs, rssi, move } of steps) {
            const place = move && {
              lat: Math.min(90, lat + degrees * move[0]),
              lon: 180 * Math.sign(move[1]) - degrees * move[1],
            };
            if (place || rssi > -20) locator.placeReceiver(`r${receiver}`, place ?? undefined);
            play([{ time: (time += afterMs), target: `t${target}`, receiver: `r${receiver}`, rssi }]);
          }
          for (const { lat, lon, accuracyM } of estimates) {
            assert.ok(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && accuracyM > 0 && accuracyM < Infinity);
          }
          assert.doesNotMatch(JSON.stringify(locator.learnt()), /null/);
        },
      ),
      150,
    );
  });

  it('does not depend on the order of receivers, or on how often it is advanced', () => {
    holds(
      fc.property(seed, (seed) => {
        const { receivers, signals } = hall({ packets: 15, spreadMs: 400 }, seed);
        const [one, other] = [rig(receivers), rig(receivers.toReversed())];
        one.play(signals);
        for (const time of new Set(signals.map((each) => each.time))) {
          other.play(signals.filter((each) => each.time === time));
        }
        assert.deepEqual(other.estimates, one.estimates);
      }),
      10,
    );
  });

  it('restores what it has learnt, before or after receivers are placed', () => {
    holds(
      fc.property(seed, fc.boolean(), (seed, placedFirst) => {
        const { receivers, signals } = hall({ packets: 40 }, seed);
        const [taught, fresh] = [rig(receivers), rig(placedFirst ? receivers : [])];
        taught.play(signals);
        const learnt = JSON.parse(JSON.stringify(taught.locator.learnt()));
        fresh.locator.restore(learnt);
        for (const receiver of receivers) fresh.locator.placeReceiver(receiver.id, receiver);
        assert.deepEqual(fresh.locator.learnt(), learnt);
        const [was, is] = [taught.locator.sites()[0], fresh.locator.sites()[0]];
        assert.ok(was.trust > 0 && is.trust === was.trust);
        was.receivers.forEach(({ offsetDb }, i) =>
          assert.ok(Math.abs(is.receivers[i].offsetDb - offsetDb) < 0.5),
        );
      }),
      10,
    );
  });
});
