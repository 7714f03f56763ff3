import assert from 'node:assert/strict';
import { statsOf } from '../../runtime/features/status/stats.js';
import { OUTBOX_LIMITS } from '../../runtime/store/outbox.js';
import { eventually } from '../support/environment.js';
import { withSite } from '../support/site.js';

describe('the journal', () => {
  const t = withSite();
  const append = (text, rest = {}) =>
    t.store.journal.append({ source: 's', time: 1, topic: 't', payload: Buffer.from(text), ...rest });
  const textsAfter = async (seq, limit = 100) =>
    (await t.store.journal.readAfter(seq, limit)).map(({ payload }) => Buffer.from(payload).toString());

  it('reads the same from memory and from disk', async () => {
    await Promise.all(Array.from({ length: 9000 }, (_, n) => append(`f${n + 1}`)));
    assert.deepEqual(await textsAfter(0, 2), ['f1', 'f2']);
    assert.deepEqual(await textsAfter(8998), ['f8999', 'f9000']);
    await t.reopen();
    assert.deepEqual(await textsAfter(8998), ['f8999', 'f9000']);
  });

  it('drops a redelivery of what it has, but not a new frame with the same bytes or packet id', async () => {
    await append('a', { packetId: 1 });
    await append('a', { packetId: 1, redelivered: true });
    await append('b', { packetId: 1, redelivered: true });
    await append('a', { packetId: 2, redelivered: true });
    await append('a', { packetId: 1 });
    assert.deepEqual(await textsAfter(0), ['a', 'b', 'a', 'a']);
    assert.equal(statsOf(t.site).frames, 4);
  });

  it("counts a frame's problem once, however often it is replayed", async () => {
    await append('a');
    for (let n = 0; n < 3; n++)
      await t.store.journal.noteProblem(1, { outcome: 'rejected', code: 'malformed', message: '' });
    assert.deepEqual(statsOf(t.site).rejected, { malformed: 1 });
  });
});

describe('the outbox', () => {
  const t = withSite();

  it('refuses and counts what does not fit, for that destination only, also after a restart', async () => {
    const half = { text: 'x'.repeat(OUTBOX_LIMITS.bytes / 2) };
    await t.store.outbox.add('a', half);
    await t.reopen();
    await assert.rejects(t.store.outbox.add('a', half), { code: 'outbox_full' });
    await t.store.outbox.add('b', { n: 1 });
    assert.deepEqual([t.store.outbox.waiting('a'), t.store.outbox.waiting('b')], [1, 1]);
    await eventually(() => assert.deepEqual(statsOf(t.site).dropped, { outbox: 1 }));
  });
});
