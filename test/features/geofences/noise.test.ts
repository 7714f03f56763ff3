import assert from 'node:assert/strict';
import { Random } from '../../../runtime/simulator/random.js';
import { circle, field, strip } from './field.js';

const SEEDS = Number(process.env.NOISE_SEEDS ?? 50);
const NOISE_M = 8;
const WALK_MPS = 1.4;

/** Counts the seeds by the events that they gave. */
function outcomes(fence, easts, periodS, accuracyM) {
  const counts = {};
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed * 7919 + periodS);
    const t = field(fence);
    for (const east of easts) {
      t.fix(east + random.gaussian(NOISE_M), { north: random.gaussian(NOISE_M), accuracyM });
      t.wait(periodS);
    }
    counts[t.names()] = (counts[t.names()] ?? 0) + 1;
  }
  return counts;
}

const still = (east, count) => Array(count).fill(east);
function walk(from, to, periodS) {
  const steps = Math.ceil(Math.abs(to - from) / WALK_MPS / periodS);
  return Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
}

for (const accuracyM of [undefined, 8, 20]) {
  describe(`geofences with 8 m of noise and an accuracy of ${accuracyM}`, () => {
    function walksOnce(fence, periodsS, routeOf) {
      for (const periodS of periodsS) {
        const counts = outcomes(fence, routeOf(periodS), periodS, accuracyM);
        assert.deepEqual({ periodS, counts }, { periodS, counts: { 'enter exit': SEEDS } });
      }
    }

    it('gives a still tracker on the edge at most 2 events in 300 fixes', () => {
      for (const periodS of [1, 10, 300]) {
        const counts = outcomes(circle(200), still(200, 300), periodS, accuracyM);
        const worst = Math.max(...Object.keys(counts).map((names) => names.split(' ').length));
        assert.ok(worst <= 2, `Every ${periodS} s: ${JSON.stringify(counts)}`);
      }
    });

    it('gives a walk in and out one enter and one exit', () => {
      walksOnce(circle(100), [1, 10, 60], (periodS) => [...walk(200, 0, periodS), ...walk(0, 200, periodS)]);
    });

    it('does so for a walk through a circle of 30 m', () => {
      walksOnce(circle(30), [1, 3], (periodS) => walk(-120, 120, periodS));
    });

    it('does so for a walk that ends 20 m outside and stays', () => {
      walksOnce(circle(100), [1, 30, 300], (periodS) => [
        ...walk(200, 0, periodS),
        ...walk(0, 120, periodS),
        ...still(120, 60),
      ]);
    });

    // A fix with an accuracy of 20 m is never surely inside it.
    if (accuracyM === 20) return;
    it('does so for a walk across a strip 30 m wide', () => {
      walksOnce(strip(-15, 15), [1, 5], (periodS) => walk(-120, 120, periodS));
    });
  });
}
