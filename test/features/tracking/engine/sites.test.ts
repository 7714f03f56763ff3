import assert from 'node:assert/strict';
import { seeded } from '../../../../bench/tracking-accuracy/synthetic.js';
import { distanceM } from '../../../../runtime/model/geo.js';
import { at, hall, lattice, rig } from './support.js';

function assertNear(estimate, place, withinM, radiusUnderM = Infinity) {
  const errorM = distanceM(estimate, place);
  assert.ok(
    errorM < Math.min(withinM, estimate.accuracyM),
    `${errorM} m off, radius ${estimate.accuracyM} m`,
  );
  assert.ok(estimate.accuracyM < radiusUnderM, `radius ${estimate.accuracyM} m`);
}

describe('tracking sites', () => {
  it('keeps far receivers apart, and follows a target from one site to the other', () => {
    const { locator, send } = rig([...lattice('a', 3, 10), ...lattice('b', 3, 10, 100_000)]);
    assert.deepEqual(
      locator.sites().map(({ receivers, spacingM }) => [receivers.length, Math.round(spacingM)]),
      [
        [9, 10],
        [9, 10],
      ],
    );
    assertNear(send(0, at(5, 5)), at(5, 5), 5, 40);
    assertNear(send(3_600_000, at(100_015, 15)), at(100_015, 15), 5, 40);
  });

  it('keeps a mesh’s gateways out of the site of receivers that hear other devices', () => {
    const detectors = lattice('antihunter:', 2, 100);
    const { send } = rig([...detectors, ...lattice('meshtastic:', 3, 1500, 600)]);
    assertNear(send(0, at(20, 30), { by: detectors }), at(20, 30), 25, 400);
  });

  it('gives one estimate, at the louder site, for a target that two hear', () => {
    const { send, estimates } = rig([...lattice('a', 3, 10), ...lattice('b', 3, 10, 1000)]);
    assertNear(send(0, at(1005, 5)), at(1005, 5), 5, 40);
    assert.equal(estimates.length, 1);
    assert.equal(estimates[0].receivers.length, 18);
  });

  it('works at the scale of a yard inside it, and of the valley outside', () => {
    const { send } = rig([...lattice('valley', 3, 2000), ...lattice('yard', 3, 10, 900)]);
    assertNear(send(0, at(905, 15), { rssiAt1M: -20 }), at(905, 15), 5, 40);
    assertNear(send(900_000, at(1000, 600), { rssiAt1M: -20 }), at(1000, 600), 800);
  });

  it('cuts a large floor into sites without losing targets at the seams', () => {
    const { locator, send } = rig(lattice('r', 10, 10));
    assert.ok(locator.sites().length > 2);
    for (let i = 0; i < 16; i++) assertNear(send(i * 4000, at(7 + 5 * i, 44)), at(7 + 5 * i, 44), 8);
  });

  it('puts each of thousands of scattered receivers in one small site', () => {
    const random = seeded(1);
    const receivers = Array.from({ length: 3000 }, (_, i) => ({
      id: `n${i}`,
      ...at(6e5 * random(), 6e5 * random()),
    }));
    const sizes = rig(receivers)
      .locator.sites()
      .map((site) => site.receivers.length);
    assert.equal(
      sizes.reduce((a, b) => a + b),
      3000,
    );
    assert.ok(Math.max(...sizes) <= 32);
  });

  for (const method of ['filter', 'centroid', 'antihunter']) {
    it(`${method}: spans the date line`, () => {
      const origin = { lat: -16.8, lon: 179.9999 };
      const place = at(12, 9, origin);
      assertNear(rig(lattice('r', 3, 10, 0, origin), method).send(0, place), place, 8, 40);
    });

    it(`${method}: admits how little one or two spots tell`, () => {
      const layouts = [[0], [0, 8], [0, 0, 0, 0]].map((xs) =>
        xs.map((x, i) => ({ id: `r${i}`, ...at(x, 0) })),
      );
      for (const receivers of layouts) {
        assertNear(rig(receivers, method).send(0, at(0, 30), { rssiAt1M: -59 }), at(0, 30), 40);
        assertNear(rig(receivers, method).send(0, at(0, 4000), { rssiAt1M: -15 }), at(0, 4000), 4100);
        assertNear(rig(receivers, method).send(0, at(0, 1), { rssiAt1M: -35 }), at(0, 1), 5, 50);
      }
    });
  }

  it('is not moved by the jitter of a GPS', () => {
    const { receivers, signals } = hall();
    const [steady, shaken] = [rig(receivers), rig(receivers)];
    for (const each of [steady, shaken]) each.play(signals.slice(0, 500));
    for (const { id, lat, lon } of receivers) shaken.locator.placeReceiver(id, { lat: lat + 1e-6, lon });
    assert.ok(distanceM(steady.play(signals.slice(500, 520)), shaken.play(signals.slice(500, 520))) < 0.12);
  });

  it('follows a receiver on a vehicle', () => {
    const fixed = lattice('r', 2, 400);
    const { locator, send } = rig(fixed);
    for (let step = 0; step <= 30; step++) {
      const van = { id: 'van', ...at(200 + 20 * step, 200) };
      locator.placeReceiver('van', van);
      const estimate = send(step * 5000, at(780, 220), { rssiAt1M: -20, by: [...fixed, van] });
      if (step === 30) assertNear(estimate, at(780, 220), 150);
    }
  });

  it('keeps what it has learnt as receivers come, move and go', () => {
    const { receivers, signals } = hall({ offsetDb: 6 });
    const { locator, play } = rig(receivers);
    play(signals);
    const [before] = locator.sites();
    locator.placeReceiver('r9', at(18, 6));
    locator.placeReceiver('r0', at(-4, 0));
    locator.placeReceiver('r8', undefined);
    const [after] = locator.sites();
    assert.ok(before.receivers.some(({ offsetDb }) => Math.abs(offsetDb) > 3));
    for (let i = 0; i < 8; i++)
      assert.ok(Math.abs(after.receivers[i].offsetDb - before.receivers[i].offsetDb) < 1);
    assert.ok(after.trust > 0.8 * before.trust);
  });

  it('stops holding a dead receiver against the places near it', () => {
    const receivers = lattice('r', 3, 10);
    const { send } = rig(receivers);
    send(0, at(10, 10));
    let estimate;
    for (let s = 5; s < 700; s += 5) estimate = send(s * 1000, at(10, 10), { by: receivers.toSpliced(4, 1) });
    assertNear(estimate, at(10, 10), 3);
  });
});
