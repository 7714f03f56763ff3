import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sql } from 'kysely';
import { webhookChannel } from '../../../runtime/bridges/notify/webhook.js';
import { clip } from '../../../runtime/features/notifications/clip.js';
import {
  expirableDeliveries,
  listDeliveries,
  MAX_DELIVERIES,
} from '../../../runtime/features/notifications/delivery-log.js';
import { notificationOf } from '../../../runtime/features/notifications/notification.js';
import { retryPauseMs } from '../../../runtime/features/notifications/retry.js';
import { RunningNotifier } from '../../../runtime/features/notifications/running-notifier.js';
import { retainStep } from '../../../runtime/features/retention/retention.js';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';
import { OUTBOX_LIMITS } from '../../../runtime/store/outbox.js';
import { eventually } from '../../support/environment.js';
import { holds } from '../../support/property.js';
import { startReceiver } from '../../support/receiver.js';
import { withSite } from '../../support/site.js';
import { alarmChange, answerWith, notification } from './support.js';

describe('a notifier', () => {
  let receiver, notifier;
  afterEach(() => Promise.all([notifier.stop(), receiver.stop()]));
  const t = withSite();
  const create = (options = {}) =>
    new RunningNotifier({
      ...{ store: t.store, identity: { id: 'n', name: 'Hook', channel: 'webhook' }, onChange() {} },
      ...{ channel: webhookChannel({ url: receiver.url }), ...options },
    });
  beforeEach(async () => {
    receiver = await startReceiver();
    notifier = create();
  });

  const notify = (...texts) => Promise.all(texts.map((text) => notifier.notify(notification(text), 'send')));
  const got = () => receiver.requests.map(({ json }) => json.title);
  const rows = async (query = {}) =>
    (await listDeliveries(t.store.reader, { limit: 99, ...query })).items.reverse();
  const log = async () => (await rows()).map(({ title, state, attempts }) => `${title} ${state} ${attempts}`);
  const logged = (...lines) => eventually(async () => assert.deepEqual(await log(), lines));
  /** Skips the pauses between attempts. */
  const hurried = (check) => eventually(() => (notifier.retryNow(), check()));
  const refuseWrites = (on) => sql.raw(`pragma query_only = ${on}`).execute(t.store.writer);

  it('returns by itself after an outage, in order and with the same id', async () => {
    receiver.answer = (response) => response.writeHead(receiver.requests.length === 1 ? 503 : 200).end();
    notifier.start();
    await notify('a', 'b');
    await logged('a delivered 2', 'b delivered 1');
    assert.deepEqual(got(), ['a', 'a', 'b']);
    assert.equal(receiver.requests[0].headers['webhook-id'], receiver.requests[1].headers['webhook-id']);
  });

  it('gives up a message that is rejected three times, and goes on', async () => {
    receiver.answer = (response, { json }) => response.writeHead(json.title === 'bad' ? 413 : 200).end();
    notifier.start();
    await notify('bad', 'good');
    await hurried(async () => assert.deepEqual(await log(), ['bad failed 3', 'good delivered 1']));
    assert.match((await rows({ state: 'failed' }))[0].detail, /too large/);
  });

  it('stops after 410 until a test succeeds', async () => {
    receiver.answer = answerWith(410);
    notifier.start();
    await notify('a');
    await logged('a waiting 1');
    receiver.answer = answerWith(500);
    notifier.retryNow();
    assert.equal((await notifier.test()).delivered, false);
    assert.deepEqual([notifier.status.state, got()], ['disabled', ['a', 'Test from Fieldstation']]);
    receiver.answer = answerWith(200);
    await notifier.test();
    await eventually(() => assert.deepEqual(notifier.status, { state: 'ok', waiting: 0 }));
  });

  it('times out on a silent receiver', async () => {
    receiver.answer = () => undefined;
    notifier = create({ timeoutMs: 100 });
    assert.equal((await notifier.test()).detail, `${receiver.url} did not answer within 0.1 s`);
  });

  it('stops in the middle of an attempt, and keeps the notification', async () => {
    receiver.answer = () => undefined;
    notifier.start();
    await notify('a');
    await eventually(() => assert.deepEqual(got(), ['a']));
    await notifier.stop();
    assert.deepEqual([await log(), notifier.status.waiting], [['a waiting 0'], 1]);
  });

  it('sends at once, and only once, while the disk takes nothing', async () => {
    let passes = 0;
    notifier = create({ onChange: () => passes++ });
    await notify('before');
    await refuseWrites(true);
    await notify('during');
    notifier.start();
    await hurried(() => assert.ok(passes > 5));
    await receiver.stop();
    await assert.rejects(notify('lost'), /Neither stored .* nor sent/);
    await refuseWrites(false);
    await hurried(() => assert.equal(notifier.status.waiting, 0));
    assert.deepEqual(got(), ['during', 'before']);
  });

  it('logs as failed what a full outbox refuses', async () => {
    const { parcels } = OUTBOX_LIMITS;
    OUTBOX_LIMITS.parcels = 1;
    await assert.rejects(
      notify('a', 'b').finally(() => (OUTBOX_LIMITS.parcels = parcels)),
      { code: 'outbox_full' },
    );
    await eventually(async () => assert.deepEqual((await log()).sort(), ['a waiting 0', 'b failed 0']));
  });

  it('logs as failed what retention drops, and forgets it a term later', async () => {
    await notify('a');
    for (const table of ['outbox', 'deliveries'])
      await t.store.writer.updateTable(table).set({ time: 1000 }).execute();
    const limits = { journalDays: 1, historyDays: 1, hourlyDays: 1, dailyDays: 1, maxMegabytes: 100 };
    while (await retainStep(t.store, limits, { wallTime: Date.now(), skewMs: 0, steadyMs: 0 }));
    assert.deepEqual([await log(), notifier.status.waiting], [['a failed 0'], 0]);
    await expirableDeliveries(t.store.writer).expire(Date.now() + DAY, 9);
    assert.deepEqual(await log(), []);
  });

  it('bounds its log, but keeps the rows that wait', async () => {
    await notify('a');
    await notifier.test();
    await notify('b');
    await t.store.writer
      .updateTable('deliveries')
      .set({ seq: MAX_DELIVERIES + 9 })
      .where('title', '=', 'b')
      .execute();
    await expirableDeliveries(t.store.writer).expire(0, 9);
    assert.deepEqual(await log(), ['a waiting 0', 'b waiting 0']);
  });

  it('lists its log in pages', async () => {
    await notify('a', 'b', 'c');
    const { next } = await listDeliveries(t.store.reader, { limit: 2 });
    assert.deepEqual(
      (await rows({ cursor: next, notifier: 'n' })).map(({ title }) => title),
      ['a'],
    );
    assert.deepEqual(await rows({ notifier: 'other' }), []);
  });
});

describe('the pause between attempts', () => {
  it('starts at a second, stays within a minute for an hour, and then grows', () => {
    assert.ok(retryPauseMs(1, 0) <= 1200);
    holds(
      fc.property(
        fc.nat(5000),
        fc.nat(HOUR),
        (failures, outageMs) => retryPauseMs(failures, outageMs) <= MINUTE,
      ),
    );
    const late = retryPauseMs(5000, 20 * DAY);
    assert.ok(late >= 24 * MINUTE && late <= 36 * MINUTE);
  });

  it('honours Retry-After, up to a day', () => {
    assert.deepEqual([retryPauseMs(1, 0, HOUR), retryPauseMs(1, 0, Infinity)], [HOUR, DAY]);
  });
});

describe('a notification', () => {
  it('keeps the id of plain text on a replay only', () => {
    const idOf = (key?: string) => notificationOf('Text', { key, nameOf: () => undefined }).id;
    assert.equal(new Set([idOf('1'), idOf('1'), idOf('2'), idOf(), idOf()]).size, 4);
  });

  it('has an event in words, and its name in the alarm', () => {
    const data = { condition: 'event', event: 'tamper.detected' };
    const payload = alarmChange('a', 'raised', { message: 'Gate: tamper.detected', data });
    const { message, change } = notificationOf(payload, { nameOf: () => undefined });
    assert.deepEqual([message, change.alarm.data], ['Gate: tamper detected', data]);
  });

  it('is made of any payload, or refused by name', () => {
    const draft = fc.record({
      kind: fc.constant('reading'),
      values: fc.dictionary(fc.string(), fc.jsonValue()),
    });
    holds(
      fc.property(fc.oneof(fc.anything(), fc.string({ unit: 'binary' }), draft), (payload) => {
        try {
          return /^[^\p{Cc}]+$/u.test(notification(payload).title);
        } catch (error) {
          return error.name === 'InputError';
        }
      }),
    );
  });

  it('is clipped within its bytes, to whole characters', () => {
    holds(
      fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 3, max: 30 }), (text, maxBytes) => {
        const clipped = clip(text, maxBytes);
        return (
          Buffer.byteLength(clipped) <= maxBytes &&
          clipped.isWellFormed() &&
          text.startsWith(clipped.replace(/…$/, ''))
        );
      }),
    );
  });
});
