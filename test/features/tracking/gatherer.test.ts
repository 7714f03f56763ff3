import assert from 'node:assert/strict';
import { GATHER_MS, Gatherer } from '../../../runtime/features/tracking/live/gatherer.js';

const signal = (target, receiver, time, packet = undefined) => ({
  target,
  receiver,
  time,
  packet,
  rssi: -70,
});
const summary = ({ signals }) => signals.map(({ target, receiver, time }) => `${target} ${receiver} ${time}`);

describe('gathering signals', () => {
  it('gives the receptions of a packet together, at the time of the first', () => {
    const gatherer = new Gatherer();
    gatherer.add(1, [signal('tag', 'a', 1000, 'one')], 0);
    gatherer.add(2, [signal('tag', 'b', 2800, 'one'), signal('tag', 'a', 2900, 'two')], 1900);
    assert.equal(gatherer.dueAt, GATHER_MS);
    assert.deepEqual(summary(gatherer.release()), ['tag a 1000', 'tag b 1000']);
    assert.equal(gatherer.dueAt, 1900 + GATHER_MS);
    assert.deepEqual(summary(gatherer.release()), ['tag a 2900']);
    assert.equal(gatherer.dueAt, undefined);
  });

  it('orders back-dated signals, and does not hurry them for a live target', () => {
    const gatherer = new Gatherer();
    gatherer.add(1, [signal('live', 'a', 9e9), signal('old', 'a', 20_000)], 0);
    gatherer.add(2, [signal('old', 'a', 30_000), signal('old', 'a', 10_000)], 100);
    assert.deepEqual(summary(gatherer.release()), ['old a 10000', 'old a 20000', 'live a 9000000000']);
  });

  it('does not hold up a flood', () => {
    const gatherer = new Gatherer();
    const flood = Array.from({ length: 50_000 }, (_, index) => signal('tag', 'a', index));
    gatherer.add(1, flood, 100);
    assert.equal(gatherer.dueAt, 0);
    assert.equal(gatherer.release().signals.length, flood.length);
  });
});
