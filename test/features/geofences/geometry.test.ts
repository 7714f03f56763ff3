import assert from 'node:assert/strict';
import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { distance } from '@turf/distance';
import { kinks } from '@turf/kinks';
import { pointToLineDistance } from '@turf/point-to-line-distance';
import fc from 'fast-check';
import { checkFence } from '../../../runtime/features/geofences/check-fence.js';
import { areaOf } from '../../../runtime/features/geofences/geometry/area.js';
import { Random } from '../../../runtime/simulator/random.js';
import { holds } from '../../support/property.js';
import { fence, field } from './field.js';

const METRES = { units: 'meters' } as const;
const polygon = (...coordinates): any => ({ type: 'Polygon', coordinates });
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const closed = (ring) => [...ring, ring[0]];
const wrapped = ([lon, lat]) => [((lon + 540) % 360) - 180, lat];
const depthM = (shape, [lon, lat]) => areaOf(shape).depthM({ lat, lon }, 1e6);

/** A ring whose corners lie between half of `size` and all of it from the centre. */
function star(random, [lon, lat], size, corners) {
  return Array.from({ length: corners }, (_, corner) => {
    const [angle, reach] = [(2 * Math.PI * corner) / corners, size * (0.5 + random.next() / 2)];
    return [lon + reach * Math.cos(angle), lat + reach * Math.sin(angle)];
  });
}

/** Half of them are on the date line. */
const scenes = fc
  .tuple(fc.nat(), fc.oneof(fc.constant(180), fc.integer({ min: -179, max: 179 })), fc.nat(140))
  .map(([seed, lon, lat]) => {
    const random = new Random(seed);
    const near = () => [lon + (random.next() - 0.5) / 20, lat - 70 + (random.next() - 0.5) / 20];
    return { random, near, centre: [lon, lat - 70], probes: Array.from({ length: 10 }, near) };
  });

function assertClose(actualM, expectedM) {
  assert.ok(Math.abs(actualM - expectedM) < 0.5 + expectedM / 200, `${actualM} m is not ${expectedM} m`);
}

describe('fence geometry', () => {
  it('agrees with Turf on polygons with holes and several parts, however longitudes are written', () => {
    holds(
      fc.property(scenes, fc.integer({ min: 6, max: 80 }), ({ random, centre, probes }, corners) => {
        const parts = [
          [star(random, centre, 0.02, corners), star(random, centre, 0.008, 7)],
          [star(random, [centre[0] - 0.02, centre[1] + 0.02], 0.007, 5).reverse()],
        ];
        const turf: any = { type: 'MultiPolygon', coordinates: parts.map((part) => part.map(closed)) };
        const short = { ...turf, coordinates: parts.map((part) => part.map((ring) => ring.map(wrapped))) };
        for (const geometry of [turf, short]) {
          checkFence(fence(geometry));
          const t = field(fence(geometry));
          probes.forEach((probe, index) => {
            const [lon, lat] = wrapped(probe);
            t.fix(0, { lat, lon, entity: `test:${index}` });
            assert.equal(t.engine.isInside('yard', `test:${index}`), booleanPointInPolygon(probe, turf));
          });
        }
      }),
    );
  });

  it('agrees with Turf on the distance to an outline, a circle and a corridor', () => {
    holds(
      fc.property(scenes, fc.integer({ min: 3, max: 50 }), ({ random, centre, probes: [probe] }, corners) => {
        const ring = closed(star(random, centre, 0.02, corners));
        const toLineM = pointToLineDistance(probe, { type: 'LineString', coordinates: ring }, METRES);
        const [coordinates, place] = [ring.map(wrapped), wrapped(probe)];
        const outside = (geometry) => 300 - depthM({ geometry, radiusM: 300 }, place);
        assertClose(Math.abs(depthM({ geometry: polygon(coordinates) }, place)), toLineM);
        assertClose(outside({ type: 'LineString', coordinates }), toLineM);
        assertClose(outside({ type: 'Point', coordinates: centre }), distance(probe, centre, METRES));
      }),
    );
  });

  it('sees no edge where a shape is cut along the date line', () => {
    const coordinates = [[box(170, -5, 180, 5)], [box(-180, -5, -170, 5)]];
    for (const lon of [179.9999, 180, -180, -179.9999]) {
      assertClose(depthM({ geometry: { type: 'MultiPolygon', coordinates } }, [lon, 0]), 555_975);
    }
  });

  it('takes a band from -180 to 180 as the whole way round', () => {
    const geometry = polygon(box(-180, 60, 180, 90));
    checkFence(fence(geometry));
    assert.deepEqual(
      [59, 61].map((lat) => depthM({ geometry }, [30, lat]) > 0),
      [false, true],
    );
  });
});

describe('checkFence', () => {
  const square = box(0, 0, 4, 4);
  const point = { type: 'Point', coordinates: [30, 50] };
  const refusals = {
    empty_shape: [
      fence(polygon()),
      fence(polygon([])),
      fence(polygon(box(0, 0, 4, 0))),
      fence({ type: 'MultiPolygon', coordinates: [[square], []] }),
      fence({ type: 'LineString', coordinates: box(1, 1, 1, 1) }, { radiusM: 5 }),
    ],
    self_crossing: [
      fence(polygon([0, 2, 1, 3].map((corner) => square[corner]))),
      fence(polygon(square, box(1, 1, 2, 2), box(1.5, 1.5, 3, 3))),
    ],
    out_of_range: [
      fence(polygon(box(0, 80, 4, 91))),
      fence(polygon(box(0, 0, 200, 4))),
      fence(polygon(box(500, 0, 504, 4))),
      fence({ type: 'Point', coordinates: [181, 0] }, { radiusM: 5 }),
      fence(point, { radiusM: 1e9 }),
    ],
    bad_position: [fence(polygon([...square, [1]]))],
    no_radius: [fence(point), fence(point, { radiusM: 0 })],
    hole_outside: [fence(polygon(square, box(5, 5, 6, 6))), fence(polygon(square, box(3, 3, 6, 6)))],
    bad_height_band: [fence(polygon(square), { minAltitudeM: 100, maxAltitudeM: 50 })],
    bad_time_zone: [fence(polygon(square), { schedule: { timeZone: 'Mars/Olympus', windows: [] } })],
    too_many_vertices: [fence(polygon(star(new Random(1), [0, 0], 1, 100_001)))],
  };
  for (const [code, fences] of Object.entries(refusals)) {
    it(`refuses by name: ${code}`, () => {
      for (const each of fences) assert.throws(() => checkFence(each), { code, message: /^Fence "Yard": / });
    });
  }

  it('takes open rings, either winding, heights, repeats, a touching hole and 50,000 jagged vertices', () => {
    const hole = [square[0], [2, 1], [1, 2]];
    for (const geometry of [
      polygon(square.toReversed()),
      polygon(closed(square).flatMap((corner) => [corner, [...corner, 120]])),
      polygon(square, hole),
      polygon(star(new Random(1), [0, 0], 1, 50_000)),
    ]) {
      assert.doesNotThrow(() => checkFence(fence(geometry)));
    }
  });

  const crosses = (ring) => {
    try {
      checkFence(fence(polygon(ring)));
    } catch (error: any) {
      return error.code === 'self_crossing';
    }
    return false;
  };

  it('finds a crossing exactly when Turf does', () => {
    holds(
      fc.property(scenes, fc.integer({ min: 4, max: 30 }), ({ random, near, centre }, corners) => {
        const ring = closed([...star(random, centre, 0.02, corners), near()]);
        assert.equal(crosses(ring), kinks(polygon(ring)).features.length > 0);
      }),
    );
  });

  it('finds a crossing among edges that touch, overlap and stand upright', () => {
    const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const splits = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0;
    holds(
      fc.property(fc.array(fc.tuple(fc.nat(3), fc.nat(3)), { minLength: 4, maxLength: 9 }), (ring) => {
        const edges: any[] = ring.map((corner, index) => [corner, ring[(index + 1) % ring.length]]);
        const expected = edges.some((one) => edges.some((other) => splits(one, other) && splits(other, one)));
        assert.equal(crosses(ring), expected);
      }),
      3000,
    );
  });
});
