import assert from 'node:assert/strict';
import { distanceM } from '../../../../runtime/model/geo.js';
import { at, lattice, rig } from './support.js';

const SQUARE = lattice('r', 2, 10);
const TAG = at(3, 2);

/** Each receiver listens for five seconds, and then leaves it to the next. */
function listenInTurn(send, receivers, fromS, toS) {
  let estimate;
  for (let s = fromS; s < toS; s++)
    estimate = send(s * 1000, TAG, { by: [receivers[Math.floor(s / 5) % receivers.length]] });
  return estimate;
}

describe('receivers that report in turn', () => {
  for (const method of ['filter', 'centroid']) {
    it(`are combined by the ${method}, whichever spoke last`, () => {
      const { send, estimates } = rig(SQUARE, method);
      listenInTurn(send, SQUARE, 0, 80);
      for (const estimate of estimates.filter(({ time }) => time >= 40_000)) {
        assert.equal(estimate.receivers.length, 4);
        // The middle is 3.6 m off, and so is the nearest receiver.
        assert.ok(distanceM(estimate, TAG) < 2.5, `${distanceM(estimate, TAG)} m at ${estimate.time}`);
      }
    });
  }

  it('stop counting once they have missed their turn', () => {
    const { send } = rig(SQUARE);
    listenInTurn(send, SQUARE, 0, 60);
    assert.deepEqual(listenInTurn(send, SQUARE.slice(1), 60, 100).receivers.sort(), ['r1', 'r2', 'r3']);
  });

  it('are each worth saving while they are few', () => {
    const { play, estimates } = rig(SQUARE, 'centroid');
    SQUARE.forEach(({ id }, i) => play([{ time: i, target: 'tag', receiver: id, rssi: -40 - 15 * i }]));
    assert.deepEqual(
      estimates.map(({ worthSaving }) => worthSaving),
      [true, true, true, true],
    );
  });
});

describe('a conclusion', () => {
  it('takes in the readings that were waiting, and is saved', () => {
    const { locator, send, estimates } = rig(SQUARE);
    const first = send(0, at(5, 5));
    send(100, TAG);
    locator.conclude('tag');
    locator.conclude('stranger');
    const [, last, ...others] = estimates;
    assert.deepEqual([last.time, last.worthSaving, others], [101, true, []]);
    assert.ok(distanceM(last, TAG) < distanceM(first, TAG) - 1);
  });
});
