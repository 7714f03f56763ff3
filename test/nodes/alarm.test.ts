import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { listAlarms, readAlarmLog } from '../../runtime/features/alarms/queries.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo, reading } from '../support/site.js';

describe('field-alarm', () => {
  const t = withFlows();
  const alarm = (wires = ['out']) => ({ id: 'alarm', type: 'field-alarm', wires: [wires] });
  const changes = () => t.received.map(({ payload }) => payload.change);
  const signal = (payload) => t.send('alarm', { topic: 'pump', payload });
  const list = (query = {}) => listAlarms(t.site.store.reader, t.site.alarms.board, { limit: 100, ...query });

  it('raises and clears from a bare signal, and logs who acknowledged', async () => {
    await t.load([alarm()]);
    signal({ id: 'one', message: 'The pump has stopped' });
    signal({ active: false });
    await eventually(() => assert.deepEqual(changes(), ['raised', 'cleared']));
    t.site.alarms.board.acknowledge('one', { by: 'ann', note: 'Fuse' });
    await eventually(() => assert.equal(t.received[2]?.topic, 'alarm/acknowledged'));
    const { items } = await readAlarmLog(t.site.store.reader, 'one');
    assert.deepEqual(
      items,
      t.received.map(({ payload }) => payload),
    );
    assert.deepEqual([items[2].by, items[2].note], ['ann', 'Fuse']);
  });

  it('keeps its alarms over a restart, and ignores the replay of one that has closed', async () => {
    await t.load([alarm()]);
    signal({ id: 'closed' });
    signal({ active: false });
    signal({ id: 'open', key: 'door' });
    await eventually(() => assert.equal(changes().length, 3));
    t.site.alarms.board.acknowledge('closed', { by: 'ann' });
    t.site.alarms.board.shelve('door', 10, { by: 'ann' });
    await sleep(900);
    await t.stop();

    t.received.length = 0;
    await t.load([alarm()]);
    signal({ id: 'closed' });
    signal({ key: 'door', active: false });
    signal({ id: 'shelved', key: 'door' });
    signal({ id: 'new' });
    await eventually(() =>
      assert.deepEqual(
        t.received.map(({ payload }) => `${payload.change} ${payload.alarm.id}`),
        ['cleared open', 'raised new'],
      ),
    );
  });

  it('sends again, with the same id, a change that the flow had not finished with', async () => {
    const slow = {
      id: 'slow',
      type: 'delay',
      pauseType: 'delay',
      timeout: 60,
      timeoutUnits: 'seconds',
      outputs: 1,
      wires: [[]],
    };
    await t.load([alarm(['slow', 'out']), slow]);
    signal({});
    await sleep(900);
    await t.stop();
    await t.load([alarm()]);
    await eventually(() => assert.deepEqual(changes(), ['raised', 'raised']));
    assert.deepEqual([t.received[1].payload.id, t.received[1].replay], [t.received[0].payload.id, true]);
  });

  it('keeps alarming while the disk is full, and stores it afterwards', async () => {
    await t.load([alarm()]);
    await sql`pragma max_page_count = 1`.execute(t.site.store.writer);
    signal({ id: 'full', data: { padding: 'x'.repeat(12_000) } });
    await eventually(() => assert.deepEqual(changes(), ['raised']));
    assert.equal((await list({ state: 'active' })).items.length, 1);
    assert.deepEqual((await readAlarmLog(t.site.store.reader, 'full')).items, []);
    await sql`pragma max_page_count = 100000`.execute(t.site.store.writer);
    await eventually(async () =>
      assert.equal((await readAlarmLog(t.site.store.reader, 'full')).items[0]?.id, t.received[0].payload.id),
    );
  });

  it('searches and pages open and closed alarms as one list, and expires only closed ones', async () => {
    await t.load([alarm()]);
    const { board, log } = t.site.alarms;
    for (let n = 0; n < 9; n++)
      signal({
        id: `a/${n}`,
        key: `k${n}`,
        time: 1000 + (n >> 1),
        message: n === 4 ? 'ПОЖЕЖА 100%' : 'other',
      });
    for (const n of [0, 2, 4, 6]) signal({ key: `k${n}`, active: false });
    await eventually(() => assert.equal(changes().length, 13));
    board.open().forEach(({ id }) => board.acknowledge(id, { by: 'ann' }));
    await log.saved();

    const ids = [];
    for (let page = await list({ limit: 2 }); ; page = await list({ limit: 2, cursor: page.next })) {
      ids.push(...page.items.map(({ id }) => id.slice(2)));
      if (!page.next) break;
    }
    assert.equal(ids.join(''), '876543210');
    assert.deepEqual(
      (await list({ search: 'пожежа 100%' })).items.map(({ id }) => id),
      ['a/4'],
    );
    assert.equal((await list({ state: 'closed' })).items.length, 4);
    assert.equal(await log.expire(Date.now() + 1, 100), 4);
    assert.equal((await list()).items.length, 5);
    assert.deepEqual((await readAlarmLog(t.site.store.reader, 'a/4')).items, []);
  });

  it("deletes a deleted device's alarms, after the all-clear", async () => {
    await t.load([alarm()]);
    await addTo(t.site.store, reading('test:a', Date.now(), { n: 1 }));
    signal({ entity: 'test:a' });
    await eventually(() => assert.equal(t.received[0]?.payload.alarm.entityName, 'a'));
    await t.site.store.deleteEntity('test:a');
    await eventually(async () => assert.deepEqual([changes()[1], (await list()).items], ['cleared', []]));
  });

  it('sends a bad signal to Catch', async () => {
    await t.load([alarm()]);
    [true, { level: 'dire' }].forEach(signal);
    await eventually(() => assert.equal(t.caught.length, 2));
    assert.match(t.caught[1].error.message, /msg\.payload\.level must be one of/);
  });
});
