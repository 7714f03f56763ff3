import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { URI } from 'otpauth';
import WebSocket from 'ws';
import { Site } from '../../runtime/features/site.js';
import { scratchFolder } from '../support/environment.js';
import { CLI, startGateway } from '../support/gateway.js';
import { quietLog } from '../support/site.js';

const password = 'a-long-password';

function userCommand(folder, args, input = '') {
  const running = promisify(execFile)(process.execPath, [CLI, 'user', ...args, '--data', folder]);
  running.child.stdin.end(input);
  return running.then(({ stdout }) => stdout);
}

describe("a gateway's accounts", () => {
  const data = scratchFolder();
  let gateway;
  const inEditor = (path, options) => gateway.request(`/editor/${path}`, { token: '', ...options });
  const commsOf = (headers) =>
    new WebSocket(`${gateway.url.replace('http', 'ws')}/editor/comms`, { headers });

  before(async () => {
    gateway = await startGateway({ data });
    await gateway.api('users', { body: { username: 'ann', role: 'admin', password } });
  });
  after(() => gateway.stop());

  it("open the editor with the dashboard's cookie, from our own pages and while the role lasts", async () => {
    const reply = await gateway.request('auth/login', { body: { username: 'ann', password }, token: '' });
    const cookie = reply.headers
      .getSetCookie()
      .map((line) => line.split(';')[0])
      .join('; ');
    const asEditor = { cookie, 'node-red-api-version': 'v2' };
    const statusWith = async (headers) => (await inEditor('flows', { headers })).status;
    assert.equal(await statusWith(asEditor), 200);
    assert.equal(await statusWith({ cookie }), 401);
    assert.equal(await statusWith({ ...asEditor, origin: 'http://elsewhere.example' }), 403);

    const comms = commsOf({ cookie, origin: gateway.url });
    await once(comms, 'open');
    comms.send('{"subscribe":"notification/#"}');
    assert.match(String((await once(comms, 'message'))[0]), /"topic"/);
    const closed = once(comms, 'close');
    await gateway.api('users/ann', { method: 'PATCH', body: { role: 'operator' } });
    await closed;
    assert.equal(await statusWith(asEditor), 401);
    await gateway.api('users/ann', { method: 'PATCH', body: { role: 'admin' } });
  });

  it("ask for the code in the editor's own form, whose token and socket end with a new password", async () => {
    const { token } = await gateway.api('auth/login', { body: { username: 'ann', password } });
    const code = URI.parse((await gateway.api('auth/totp', { token, body: { password } })).uri).generate();
    const { recoveryCodes } = await gateway.api('auth/totp/confirm', { token, body: { code } });
    const signIn = (fields) =>
      inEditor('auth/token', {
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
        body: String(new URLSearchParams({ grant_type: 'password', username: 'ann', password, ...fields })),
      });
    assert.equal((await signIn({ code: '' })).status, 403);
    const { access_token } = await (await signIn({ code: recoveryCodes[0] })).json();

    const comms = commsOf({});
    await once(comms, 'open');
    comms.send(JSON.stringify({ auth: access_token }));
    assert.equal(String((await once(comms, 'message'))[0]), '{"auth":"ok"}');
    const closed = once(comms, 'close');
    assert.equal((await inEditor('flows', { token: access_token })).status, 200);
    const told = await userCommand(data, ['reset-password', 'ann']);
    await closed;
    assert.equal((await inEditor('flows', { token: access_token })).status, 401);
    assert.equal(
      (await signIn({ password: /password (\S+)/.exec(told)[1], code: recoveryCodes[1] })).status,
      200,
    );
  });

  it("outlive a stranger who sends the editor's socket something other than a token", async () => {
    const comms = commsOf({});
    await once(comms, 'open');
    for (const auth of [{ toString: 1 }, 1]) comms.send(JSON.stringify({ auth }));
    assert.equal(String((await once(comms, 'message'))[0]), '{"auth":"fail"}');
    assert.equal((await gateway.request('/readyz')).status, 200);
  });

  it('are listed from the command line, which also switches the firewall', async () => {
    assert.equal(await userCommand(data, ['list']), 'admin  admin\nann    admin     authenticator\n');
    await gateway.api('firewall/rules', { body: { action: 'deny', list: '127.0.0.0/8' } });
    // A forwarded request is never taken for a local one.
    const headers = { 'x-forwarded-for': '192.0.2.1' };
    const statusWhen = async (state) => {
      await userCommand(data, ['firewall', state]);
      return (await gateway.request('auth/me', { headers })).status;
    };
    assert.deepEqual([await statusWhen('off'), await statusWhen('on')], [200, 403]);
  });

  it('are recovered from the command line while it is stopped, which its next start records', async () => {
    await gateway.stop();
    await userCommand(data, ['add', 'bob', '--role', 'admin', '--password-stdin'], `${password}\r\n`);
    await assert.rejects(userCommand(data, ['unlock', 'nobody']), /fieldstation: There is no user nobody\n$/);
    const site = await Site.open({ folder: data, log: quietLog });
    try {
      const { user } = await site.accounts.signIn({ username: 'bob', password }, { address: '192.0.2.1' });
      assert.equal(user.role, 'admin');
      await site.audit.settled();
      const entries = site.store.writer
        .selectFrom('audit')
        .select('action')
        .where('actor', '=', 'command line');
      assert.deepEqual(
        (await entries.execute()).map(({ action }) => action),
        ['user.reset-password', 'user.add'],
      );
    } finally {
      await site.close();
    }
  });
});
