import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  carried,
  isNearPlan,
  toGround,
  toPlan,
  widthFor,
} from '../../editor-ui/components/map/plan-geometry.js';
import { followers, freeSpot } from '../../editor-ui/dashboard/pages/tracking/floor-plan/placing.js';
import { distanceM } from '../../runtime/model/geo.js';
import { holds } from '../support/property.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const image = { format: 'png', widthPx: 400, heightPx: 240 } as const;
const anyPlan = fc.record({
  lat: between(-80, 80),
  lon: between(-180, 180),
  widthM: between(2, 500),
  rotationDeg: between(-360, 360),
  image: fc.constant(image),
});
const hall: any = { lat: 50, lon: 30, widthM: 20, rotationDeg: 0, image, receivers: [] };

describe('floor plan geometry', () => {
  it('measures a plan as the great circle does, at any latitude and rotation', () => {
    holds(
      fc.property(anyPlan, (plan) => {
        const [from, to] = [toGround(plan, { x: -0.4, y: 0.3 }), toGround(plan, { x: 0.2, y: -0.1 })];
        return Math.abs(widthFor(plan, from, to, distanceM(from, to)) / plan.widthM - 1) < 0.001;
      }),
    );
  });

  it('keeps a carried place on the same spot of the image, across the date line too', () => {
    holds(
      fc.property(anyPlan, anyPlan, (before, after) => {
        const place = carried(toGround(before, { x: 0.4, y: -0.2 }), before, after);
        const { x, y } = toPlan(after, place);
        return Math.hypot(x - 0.4, y + 0.2) < 1e-6 && Math.abs(place.lon) <= 180;
      }),
    );
  });

  it('takes along only the receivers that were placed on a plan and are still there', () => {
    const here = { fixedPosition: { lat: 50, lon: 30 } };
    const byId = {
      'a:placed': here,
      'a:surveyed': here,
      'a:moved': { fixedPosition: { lat: 51, lon: 30 } },
      'a:cleared': {},
    };
    const plan = { ...hall, receivers: ['a:placed', 'a:moved', 'a:cleared', 'a:deleted'] };
    assert.deepEqual(followers(plan, { ...plan, lat: 10 }, { byId } as any), [
      { id: 'a:placed', lat: 10, lon: 30 },
    ]);
  });

  it('puts a new plan beside those that are in its way', () => {
    const second = { ...hall, ...freeSpot(hall, [hall]) };
    const third = freeSpot(hall, [hall, second]);
    assert.deepEqual(
      [isNearPlan(hall, second), isNearPlan(hall, third), isNearPlan(second, third)],
      [false, false, false],
    );
  });
});
