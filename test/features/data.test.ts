import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { sql } from 'kysely';
import { census, forgetCounts } from '../../runtime/features/data/census.js';
import { dataSetsOf } from '../../runtime/features/data/data-sets.js';
import { prune } from '../../runtime/features/data/prune.js';
import { SiteServer } from '../../runtime/http/site-server.js';
import { DAY, HOUR } from '../../runtime/model/time.js';
import { apiClient } from '../support/gateway.js';
import { observation, reading, withSite } from '../support/site.js';

const START = Date.UTC(2026, 0, 10);

describe('stored data', () => {
  const context = withSite();
  let server, request, api;

  const usageOf = async (name) => (await api('data')).kinds.find(({ kind }) => kind === name);
  const exported = async (path) => (await request(`data/${path}`)).text();
  const pruneAndCheck = async (kind, before) => {
    const { rows } = await api(`data/${kind}/prune?before=${before}`);
    assert.deepEqual(await api(`data/${kind}/prune`, { body: { before } }), { rows, done: true });
    return rows;
  };
  const series = (count, timeOf = (n) => START + n) =>
    Array.from({ length: count }, (_, n) => reading('garden:tank', timeOf(n), { level: n }));

  beforeEach(async () => {
    // Each token names its role, which spares a slow password hash.
    context.site.accounts.userOfToken = async (role) => ({ username: role, role });
    const pages = new SiteServer(context.site);
    server = createServer((request, response) => pages.handle(request, response, assert.fail)).listen(
      0,
      '127.0.0.1',
    );
    await once(server, 'listening');
    ({ request, api } = apiClient(`http://127.0.0.1:${server.address().port}`, 'admin'));
  });
  afterEach(() => server.close().closeAllConnections());

  it('measures each kind', async () => {
    await context.add(series(40, (n) => START + n * HOUR));
    const { bytes, ...readings } = await usageOf('readings');
    assert.deepEqual(readings, {
      ...{ kind: 'readings', rows: 40, oldest: START, newest: START + 39 * HOUR },
      ...{ retentionDays: 30, exportable: true, prunable: true },
    });
    assert.ok(bytes > 40 * 100 && bytes < 40 * 1000);
    assert.deepEqual([(await usageOf('hourly')).rows, (await usageOf('daily')).rows], [40, 2]);
    const { rows, oldest, retentionDays } = await usageOf('packets');
    assert.deepEqual([rows, oldest, retentionDays], [0, null, 7]);
    assert.equal((await api('data')).maxBytes, 2 ** 31);
  });

  it('shares a count that is under way, and keeps only a large one', async () => {
    let [counts, rows] = [0, 5];
    const read = census(context.store, async () => [{ rows, count: ++counts }]);
    await Promise.all([read(), read()]);
    rows = 1e6;
    await read();
    await read();
    assert.equal(counts, 2);
    forgetCounts(context.store);
    assert.equal((await read()).entries[0].count, 3);
  });

  it('exports a range across pages, each row once', async () => {
    await context.add(
      series(2600, (n) => START + Math.floor(n / 1300)),
      reading('garden:tank', START + 2, { level: -1 }),
    );
    const readings = JSON.parse(await exported(`readings/export.json?from=${START}&to=${START + 1}`));
    assert.deepEqual(
      readings.map(({ values }) => values.level),
      [...Array(2600).keys()],
    );
    assert.deepEqual(JSON.parse(await exported('positions/export.json')), []);
    assert.equal((await request('data/readings/export.csv?from=2&to=1')).status, 400);
  });

  it('writes CSV that a spreadsheet will not run', async () => {
    await context.add(
      observation({ kind: 'message', id: 'm', entity: 'mesh:a', time: START, text: '=cmd|"x", y' }),
      reading('garden:tank', START, { level: -4, list: [1, 2] }, { id: 'r', units: { level: 'mm' } }),
    );
    await context.store.journal.append({
      source: 'in',
      time: START,
      topic: '@a',
      payload: Buffer.from('hi'),
    });
    const linesOf = async (kind) => (await exported(`${kind}/export.csv`)).trimEnd().split('\r\n');
    const time = '2026-01-10T00:00:00.000Z';
    assert.deepEqual(await linesOf('messages'), [
      'time,entity,alias,to,text,protocol,link,via,channel,id',
      `${time},mesh:a,,,"'=cmd|""x"", y",test,,,,m`,
    ]);
    assert.deepEqual((await linesOf('readings')).slice(1), [
      `${time},garden:tank,,level,-4,mm,test,,,,r`,
      `${time},garden:tank,,list,"[1,2]",,test,,,,r`,
    ]);
    assert.equal((await linesOf('packets'))[1], `${time},in,'@a,2,6869`);
    assert.equal((await linesOf('hourly'))[1], `${time},garden:tank,level,-4,-4,-4,1`);
  });

  it('lets analysts export and administrators prune, and exports nothing that may hold a secret', async () => {
    const statusOf = async (path, token, body?) => (await request(path, { token, body })).status;
    assert.equal(await statusOf('data', 'viewer'), 403);
    assert.equal(await statusOf('data/readings/export.csv', 'viewer'), 403);
    assert.equal(await statusOf('data/readings/export.csv', 'analyst'), 200);
    assert.equal(await statusOf('data/readings/prune', 'operator', { before: 1 }), 403);
    for (const table of ['users', 'sessions', 'outbox', 'documents', 'constructor'])
      assert.equal(await statusOf(`data/${table}/export.json`, 'admin'), 404);
    assert.equal(await statusOf('data/deliveries/export.json', 'admin'), 400);
    assert.equal(await statusOf('data/deliveries/prune', 'admin', { before: 1 }), 400);
  });

  it('prunes one kind, strictly older, with its samples and its tail, and hands the space back', async () => {
    const { store } = context;
    const pragma = async (name) => (await sql.raw<any>(`pragma ${name}`).execute(store.writer)).rows[0][name];
    await context.add(series(2500), observation({ kind: 'message', time: START, text: 'stays' }));
    const pagesBefore = await pragma('page_count');

    assert.equal(await pruneAndCheck('readings', START + 2499), 2499);
    assert.deepEqual(
      (await store.observations.readAfter(0, 10)).map(({ kind }) => kind),
      ['reading', 'message'],
    );
    assert.equal((await store.reader.selectFrom('samples').selectAll().execute()).length, 1);
    assert.equal(JSON.parse(await exported('hourly/export.json'))[0].samples, 2500);
    assert.equal(await pragma('freelist_count'), 0);
    assert.ok((await pragma('page_count')) < pagesBefore / 2);
  });

  it('stops at its time budget, and goes on when asked again', async () => {
    await context.add(series(1500));
    const step = () => prune(context.store, dataSetsOf(context.site).readings.prunable, START + DAY, 0);
    assert.deepEqual(
      [await step(), await step()],
      [
        { rows: 1000, done: false },
        { rows: 500, done: false },
      ],
    );
    assert.deepEqual(await step(), { rows: 0, done: true });
  });

  it('keeps a summary whose period reaches the date', async () => {
    await context.add(series(3, (n) => START + n * HOUR));
    assert.equal(await pruneAndCheck('hourly', START + 2 * HOUR - 1), 1);
    assert.equal(await pruneAndCheck('hourly', START + 2 * HOUR), 1);
    assert.equal(await pruneAndCheck('daily', START + 3 * HOUR), 0);
  });

  it('prunes packets with their problems', async () => {
    const { journal, reader } = context.store;
    await journal.append({ source: 'in', time: START, topic: 't', payload: Buffer.from('x') });
    await journal.noteProblem(1, { outcome: 'rejected', code: 'malformed', message: 'Bad' });
    assert.equal(await pruneAndCheck('packets', START + 1), 1);
    assert.deepEqual(await reader.selectFrom('frame_problems').selectAll().execute(), []);
    assert.deepEqual(await journal.readAfter(0, 10), []);
  });

  it('keeps open alarms and commands', async () => {
    const { site, store } = context;
    for (const key of ['open', 'closed'])
      await site.alarms.signal({ id: key, key, active: true, level: 'alert', message: key });
    await site.alarms.signal({ key: 'closed', active: false });
    site.alarms.board.acknowledge('closed', {});
    await site.alarms.log.saved();
    await store.writer
      .updateTable('alarms')
      .set({ closed_at: START })
      .where('closed_at', 'is not', null)
      .execute();
    const command = { entity: 'cbor:a', name: 'REBOOT', params: {}, issuer: { via: 'api' }, issuedAt: START };
    await site.commands.table.save({ ...command, id: 'open', status: 'sent' });
    await site.commands.table.save({ ...command, id: 'closed', status: 'confirmed', closedAt: START });

    for (const kind of ['alarms', 'commands']) {
      assert.equal(await pruneAndCheck(kind, Date.now() + DAY), 1);
      assert.match(await exported(`${kind}/export.csv`), /^.*\r\n20\d\d-.*,open\r\n$/);
    }
    assert.deepEqual(
      (await site.alarms.log.readAfter(0, 10)).map(({ alarm }) => alarm),
      ['open'],
    );
  });
});
