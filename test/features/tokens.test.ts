import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { mock } from 'node:test';
import WebSocket from 'ws';
import { SiteServer } from '../../runtime/http/site-server.js';
import { DAY } from '../../runtime/model/time.js';
import { eventually } from '../support/environment.js';
import { withSite } from '../support/site.js';

const READING = [{ kind: 'reading', entity: 'cbor:barn', values: { t: 1 } }];

describe('tokens', () => {
  const context = withSite();
  let server, pages, host;

  async function call(token, method, path, body?) {
    const response = await fetch(`http://${host}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    return { status: response.status, body: await response.json().catch(() => undefined) };
  }
  const statusOf = async (token, method, path, body?) => (await call(token, method, path, body)).status;
  const make = async (maker, request) =>
    (await call(maker, 'POST', '/tokens', { name: 'mine', ...request })).body.token;
  const listed = async (user) => (await call(user, 'GET', '/tokens')).body.items;

  /** Straight into the table, since hashing passwords is slow. A user's name then serves as their session. */
  async function changeUsers(change) {
    await change(context.store.writer).execute();
    context.site.accounts.emit('revoke');
  }
  const addUser = (username, role) =>
    changeUsers((db) => db.insertInto('users').values({ username, role, password_hash: '' }));

  beforeEach(async () => {
    const { accounts } = context.site;
    const userOfToken = accounts.userOfToken.bind(accounts);
    accounts.userOfToken = async (token) => (await accounts.find(token)) ?? userOfToken(token);
    await addUser('ann', 'admin');
    await addUser('olga', 'operator');
    pages = new SiteServer(context.site);
    server = createServer((request, response) => pages.handle(request, response, assert.fail));
    server.on('upgrade', (request, socket, head) => pages.upgrade('', request, socket, head));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    host = `127.0.0.1:${server.address().port}`;
  });
  afterEach(() => {
    mock.timers.reset();
    pages.close();
    server.close().closeAllConnections();
  });

  it('open only what their kind is for', async () => {
    const probes = [
      ['GET', '/site'],
      ['GET', '/sources'],
      ['GET', '/entities'],
      ['POST', '/observations', READING],
      ['GET', '/users'],
    ] as const;
    const expected = [
      [{ kind: 'script', role: 'viewer' }, [200, 200, 200, 403, 403]],
      [{ kind: 'ingest' }, [401, 401, 401, 200, 401]],
      [{ kind: 'agent' }, [200, 200, 401, 401, 401]],
      [{ kind: 'scanner' }, [401, 401, 401, 401, 401]],
      [{ kind: 'device', name: 'station:lamp' }, [401, 401, 401, 401, 401]],
    ];
    for (const [request, statuses] of expected) {
      const token = await make('ann', request);
      assert.deepEqual(
        await Promise.all(probes.map(([method, path, body]) => statusOf(token, method, path, body))),
        statuses,
      );
    }
    assert.deepEqual(
      (await listed('ann')).map(({ kind }) => kind),
      ['script', 'ingest', 'agent', 'scanner', 'device'],
    );
  });

  it('are refused above their maker, from a token, under a taken name or half described', async () => {
    const script = await make('ann', { kind: 'script', role: 'admin' });
    const refusals = [
      ['olga', { kind: 'script', role: 'admin' }, 403],
      ['olga', { kind: 'agent' }, 403],
      [script, { kind: 'ingest' }, 403],
      ['ann', { kind: 'script', role: 'viewer', name: 'mine' }, 409],
      ['ann', { kind: 'script' }, 400],
      ['ann', { kind: 'agent', role: 'admin' }, 400],
      ['ann', { kind: 'device' }, 400],
    ];
    for (const [maker, request, status] of refusals)
      assert.equal(
        await statusOf(maker, 'POST', '/tokens', { name: 'next', ...(request as object) }),
        status,
      );
    assert.equal(await statusOf(script, 'POST', '/presence/keys', { name: 'next' }), 403);
    assert.deepEqual(await listed('olga'), []);
    assert.equal(await statusOf('olga', 'DELETE', '/tokens/script/mine'), 404);
  });

  it('close their sockets when revoked', async () => {
    const token = await make('olga', { kind: 'script', role: 'viewer', name: 'wall / hall' });
    const socket = new WebSocket(`ws://${host}/api/v1/live?token=${token}`);
    await once(socket, 'message');
    const [[code]] = await Promise.all([
      once(socket, 'close'),
      call('olga', 'DELETE', '/tokens/script/wall%20%2F%20hall'),
    ]);
    assert.equal(code, 1008);
    assert.equal(await statusOf(token, 'GET', '/site'), 401);
  });

  it('follow their maker down and out, but for those of equipment', async () => {
    const script = await make('ann', { kind: 'script', role: 'admin' });
    const [ingest, agent] = [await make('ann', { kind: 'ingest' }), await make('ann', { kind: 'agent' })];
    await changeUsers((db) => db.updateTable('users').set({ role: 'viewer' }).where('username', '=', 'ann'));
    assert.deepEqual(
      [await statusOf(script, 'GET', '/users'), await statusOf(script, 'GET', '/site')],
      [403, 200],
    );
    await eventually(async () => assert.equal(await statusOf(ingest, 'POST', '/observations', READING), 401));

    await changeUsers((db) => db.deleteFrom('users').where('username', '=', 'ann'));
    await eventually(() => assert.equal(context.site.tokens.knows(script), false));
    await addUser('ann', 'admin');
    assert.deepEqual(
      [await statusOf(script, 'GET', '/site'), await statusOf(agent, 'GET', '/site')],
      [401, 200],
    );
  });

  it('expire, and come back if the clock was wrong', async () => {
    const { tokens } = context.site;
    const token = await make('ann', { kind: 'agent', expiresInDays: 7 });
    mock.timers.enable({ apis: ['Date'], now: Date.now() + 7 * DAY });
    assert.deepEqual([tokens.subjectOf('agent', token), (await tokens.list())[0].expired], [undefined, true]);
    mock.timers.reset();
    assert.equal(tokens.subjectOf('agent', token), 'mine');
  });

  it('are stored as hashes, and a use is written only later', async () => {
    const stored = async () =>
      JSON.stringify(await context.store.writer.selectFrom('documents').selectAll().execute());
    const token = await make('ann', { kind: 'agent' });
    const before = await stored();
    assert.equal(before.includes(token), false);
    assert.equal((await listed('ann'))[0].lastUsedAt, undefined);
    await call(token, 'GET', '/site');
    const [{ lastUsedAt }] = await listed('ann');
    assert.ok(lastUsedAt > 0);
    assert.equal(await stored(), before);
    await context.reopen();
    assert.equal((await context.site.tokens.list())[0].lastUsedAt, lastUsedAt);
    assert.equal(context.site.tokens.subjectOf('agent', token), 'mine');
  });
});
