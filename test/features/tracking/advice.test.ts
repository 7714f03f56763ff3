import assert from 'node:assert/strict';
import { advise } from '../../../runtime/features/tracking/advice/advise.js';
import { Advice } from '../../../runtime/model/api/advice.js';
import { distanceM, METRES_PER_DEGREE } from '../../../runtime/model/geo.js';
import { checker } from '../../../runtime/model/schema.js';

const SPACING_M = 10;
const EXPONENT = 2.5;
/** Five receivers in the west, and one alone in the east. */
const LOPSIDED = [
  [0, 0],
  [10, 0],
  [0, 10],
  [10, 10],
  [0, 20],
  [35, 15],
];

const placeOf = ([x, y]) => ({ lat: y / METRES_PER_DEGREE, lon: x / METRES_PER_DEGREE });
const pointOf = ({ lat, lon }) => [lon * METRES_PER_DEGREE, lat * METRES_PER_DEGREE];
const adviceAt = (receivers, spacingM = SPACING_M) =>
  checker(Advice)(advise({ site: 'a', receivers, spacingM, exponent: EXPONENT }), 'advice');
const adviceFor = (points) => adviceAt(points.map(placeOf));

/** Points a metre and a half apart within the outline. */
function pointsIn({ outline, grid }) {
  const corners = outline.map(pointOf);
  const [[west, south], [east, north]] = [
    pointOf({ lat: grid.south, lon: grid.west }),
    pointOf({ lat: grid.north, lon: grid.east }),
  ];
  const points = [];
  for (let x = west; x < east; x += 1.5) for (let y = south; y < north; y += 1.5) points.push([x, y]);
  return points.filter(([x, y]) =>
    corners.every(([ax, ay], index) => {
      const [bx, by] = corners.at(index - 1);
      return (ax - bx) * (y - by) >= (ay - by) * (x - bx);
    }),
  );
}

/** The RMS error of the posterior mean, on simulated readings of unknown power. Every call draws the same noise. */
function simulatedErrorM(points, receivers) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const noise = () => 6 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const expected = points.map(([x, y]) =>
    receivers.map(([rx, ry]) => -5 * EXPONENT * Math.log10((x - rx) ** 2 + (y - ry) ** 2 + 4)),
  );
  const trials = 4 * points.length;
  let squares = 0;
  for (let trial = 0; trial < trials; trial++) {
    const truth = trial % points.length;
    const power = -60 + 40 * random();
    const readings = expected[truth].map((level) => level + power + noise());
    let [total, x, y] = [0, 0, 0];
    expected.forEach((levels, index) => {
      let [sum, square] = [0, 0];
      for (let r = 0; r < levels.length; r++) {
        sum += readings[r] - levels[r];
        square += (readings[r] - levels[r]) ** 2;
      }
      const weight = Math.exp(-(square - sum ** 2 / levels.length) / (2 * 36));
      total += weight;
      x += weight * points[index][0];
      y += weight * points[index][1];
    });
    squares += (x / total - points[truth][0]) ** 2 + (y / total - points[truth][1]) ** 2;
  }
  return Math.sqrt(squares / trials);
}

describe('placement advice', () => {
  it('ranks places as a simulated estimator does', () => {
    const advice = adviceFor(LOPSIDED);
    const points = pointsIn(advice);
    const errorWith = (added) => simulatedErrorM(points, [...LOPSIDED, added]);
    const suggested = advice.suggestions.map((place) => errorWith(pointOf(place)));
    const others = [
      [5, 5],
      [-3, 15],
      [5, -3],
      [8, 20],
      [15, 5],
      [20, 18],
      [25, 6],
      [33, 11],
    ].map(errorWith);
    const now = simulatedErrorM(points, LOPSIDED);
    assert.ok(suggested[0] <= 1.03 * Math.min(...suggested, ...others), `${suggested} against ${others}`);
    assert.ok(Math.max(...suggested) < Math.min(...others.slice(0, 3)), 'each beats a place in the crowd');
    assert.ok(
      advice.now.medianM > 0.7 * now && advice.now.medianM < 1.3 * now,
      `${advice.now.medianM} against ${now}`,
    );
  });

  it('shades the crowd better than the gap, with north at the top', () => {
    const { grid } = adviceFor(LOPSIDED);
    const errorAt = (point) => {
      const { lat, lon } = placeOf(point);
      const row = Math.floor(
        ((grid.north - lat) / (grid.north - grid.south)) * (grid.errorsM.length / grid.columns),
      );
      return grid.errorsM[
        row * grid.columns + Math.floor(((lon - grid.west) / (grid.east - grid.west)) * grid.columns)
      ];
    };
    assert.ok(errorAt([5, 5]) < 0.6 * errorAt([22, 10]));
    assert.ok(errorAt([5, 3]) < errorAt([5, 17]));
  });

  for (const count of [1, 2, 3, 6])
    it(`gives distinct places that each help ${count} receivers`, () => {
      const { now, suggestions, rangeM } = adviceFor(LOPSIDED.slice(0, count));
      assert.ok(suggestions.length >= 2);
      assert.ok(rangeM.best > 0 && rangeM.worst < 20);
      if (count === 1) assert.equal(rangeM.best, rangeM.worst, 'one receiver says nothing of where');
      for (const [index, place] of suggestions.entries()) {
        assert.ok(place.after.medianM < now.medianM && place.after.p90M <= now.p90M);
        for (const other of suggestions.slice(0, index)) assert.ok(distanceM(place, other) > 2.5);
      }
    });

  it('suggests places off a line of receivers', () => {
    for (const count of [2, 4]) {
      const { suggestions } = adviceFor(Array.from({ length: count }, (_, index) => [SPACING_M * index, 0]));
      assert.ok(suggestions.length > 0 && suggestions.every((place) => Math.abs(pointOf(place)[1]) > 3));
    }
  });

  it('gives the same figures in the north and on the date line', () => {
    const moved = LOPSIDED.map(placeOf).map(({ lat, lon }) => ({
      lat: lat + 60,
      lon: ((2 * lon + 359.9998) % 360) - 180,
    }));
    assert.ok(Math.abs(adviceAt(moved).now.medianM - adviceFor(LOPSIDED).now.medianM) < 0.02);
  });

  it('copes with receivers on one spot, in a long line, or at the pole', () => {
    const line = Array.from({ length: 200 }, (_, index) => placeOf([index, index]));
    for (const receivers of [[placeOf([0, 0]), placeOf([0, 0])], line, [{ lat: 90, lon: 0 }]])
      assert.ok(adviceAt(receivers, 0).now.medianM > 0);
  });
});
