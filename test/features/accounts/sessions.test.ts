import assert from 'node:assert/strict';
import { once } from 'node:events';
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose';
import { DAY, MINUTE } from '../../../runtime/model/time.js';
import { eventually } from '../../support/environment.js';
import { openLive } from '../../support/live.js';
import { moveClock, PASSWORD, withAccounts } from './rig.js';

describe('sessions', () => {
  const rig = withAccounts();
  const refresh = (refreshToken) => rig.call('auth/refresh', { body: { refreshToken } });
  const change = (username, body) => rig.asAdmin(`users/${username}`, { method: 'PATCH', body });

  it('give a token of 15 minutes that names the user, the role and the session', async () => {
    const { token, username, expiresIn } = await rig.session('analyst');
    const { userId, role, sid, exp, iat } = decodeJwt(token);
    const [listed] = (await rig.call('auth/sessions', { token })).body.items;
    assert.deepEqual([userId, role, sid, exp - iat, expiresIn], [username, 'analyst', listed.id, 900, 900]);
    assert.deepEqual([listed.current, listed.address], [true, '192.0.2.1']);
  });

  it('refuse a token that is altered, unsigned, of another algorithm, key or kind, or expired', async () => {
    const { token, refreshToken } = await rig.session();
    const claims = decodeJwt(token);
    const key = rig.site.vault.keyFor('session tokens');
    const sign = (alg, secret) => new SignJWT(claims).setProtectedHeader({ alg }).sign(secret);
    const [head, payload, signature] = token.split('.');
    const promoted = Buffer.from(JSON.stringify({ ...claims, role: 'admin' })).toString('base64url');
    const refused = {
      altered: [head, promoted, signature].join('.'),
      stripped: [head, payload, ''].join('.'),
      unsigned: new UnsecuredJWT(claims).encode(),
      otherAlgorithm: await sign('HS512', key),
      otherKey: await sign('HS256', Buffer.alloc(32)),
      refreshToken,
    };
    assert.equal(await rig.statusOf(await sign('HS256', key)), 200);
    for (const [name, bad] of Object.entries(refused)) assert.equal(await rig.statusOf(bad), 401, name);
    assert.equal((await refresh(token)).status, 401);
    assert.equal(await rig.statusOf(token), 200);
    moveClock(14 * MINUTE);
    assert.equal(await rig.statusOf(token), 200);
    moveClock(2 * MINUTE);
    assert.equal(await rig.statusOf(token), 401);
  });

  it('let two tabs refresh at once, and end when a replaced token comes back later', async () => {
    const first = await rig.session();
    const [a, b] = (await Promise.all([refresh(first.refreshToken), refresh(first.refreshToken)])).map(
      ({ body }) => body,
    );
    assert.deepEqual([await rig.statusOf(a.token), await rig.statusOf(b.token)], [200, 200]);
    assert.equal(a.refreshToken, b.refreshToken);
    assert.notEqual(a.refreshToken, first.refreshToken);
    moveClock(2 * MINUTE);
    assert.equal((await refresh(first.refreshToken)).status, 401);
    assert.deepEqual([await rig.statusOf(a.token), (await refresh(a.refreshToken)).status], [401, 401]);
    assert.equal((await rig.audited(first.username)).at(-1).action, 'auth.refresh');
  });

  it('last while they are used, also over a clock that goes back', async () => {
    let { refreshToken } = await rig.session();
    for (const days of [29, 29, -400]) {
      moveClock(days * DAY);
      const { body } = await refresh(refreshToken);
      assert.equal(await rig.statusOf(body.token), 200);
      refreshToken = body.refreshToken;
    }
    moveClock(31 * DAY);
    assert.equal((await refresh(refreshToken)).status, 401);
  });

  it('keep the refresh token from pages, in a cookie that is secure over HTTPS', async () => {
    const username = await rig.user();
    const plain = await rig.signIn(username, {}, { headers: { origin: rig.url } });
    assert.deepEqual(Object.keys(plain.body), ['token', 'expiresIn', 'user']);
    const secure = await rig.signIn(username, {}, { headers: { 'x-forwarded-proto': 'https' } });
    for (const [{ cookies }, flags] of [
      [plain, /HttpOnly; SameSite=Strict$/],
      [secure, /^__Host-.*HttpOnly; Secure/],
    ]) {
      assert.equal(cookies.filter((cookie) => flags.test(cookie)).length, 2);
      const headers = { cookie: cookies.map((cookie) => cookie.split(';')[0]).join('; ') };
      assert.equal((await rig.call('auth/refresh', { method: 'POST', headers })).status, 200);
      await rig.call('auth/logout', { method: 'POST', headers });
      assert.equal((await rig.call('auth/refresh', { method: 'POST', headers })).status, 401);
    }
  });

  it('are ended by their own user only', async () => {
    const [mine, stranger] = [await rig.session(), await rig.session()];
    const [second, third] = [(await rig.signIn(mine.username)).body, (await rig.signIn(mine.username)).body];
    const end = async ({ token }, id = '') =>
      (await rig.call(`auth/sessions/${id}`, { method: 'DELETE', token })).status;
    const id = String(decodeJwt(second.token).sid);
    const statuses = () => Promise.all([mine, second, third].map(({ token }) => rig.statusOf(token)));
    assert.deepEqual([await end(stranger, id), await statuses()], [404, [200, 200, 200]]);
    assert.deepEqual([await end(mine, id), await statuses()], [204, [200, 401, 200]]);
    assert.deepEqual([await end(mine), await statuses()], [204, [200, 401, 401]]);
  });

  const ENDINGS = {
    'is removed': (name) => rig.asAdmin(`users/${name}`, { method: 'DELETE' }),
    'is disabled': (name) => change(name, { disabled: true }),
    'is signed out': (name) => rig.asAdmin(`users/${name}/sessions`, { method: 'DELETE' }),
    'changes their password elsewhere': async (name) => {
      const body = { currentPassword: PASSWORD, newPassword: 'another-password' };
      await rig.call('auth/password', { token: (await rig.signIn(name)).body.token, body });
    },
  };
  for (const [what, act] of Object.entries(ENDINGS)) {
    it(`end at once, with their sockets, when the user ${what}`, async () => {
      const { username, token, refreshToken } = await rig.session();
      const closed = once((await openLive({ url: rig.url, token })).socket, 'close');
      await act(username);
      assert.deepEqual(
        [await rig.statusOf(token), (await refresh(refreshToken)).status, (await closed)[0]],
        [401, 401, 1008],
      );
    });
  }

  it('keep a socket open past its token, until the role changes', async () => {
    const { username, token, refreshToken } = await rig.session('operator');
    const { socket } = await openLive({ url: rig.url, token });
    const closed = once(socket, 'close');
    moveClock(20 * MINUTE);
    assert.equal((await rig.site.accounts.presentHolderOf(token))?.role, 'operator');
    const fresh = (await refresh(refreshToken)).body.token;
    await change(username, { role: 'viewer' });
    assert.equal((await closed)[0], 1008);
    assert.equal((await rig.call('notifiers', { token: fresh })).status, 403);
  });

  it("take a disabled user's tokens with them", async () => {
    const { username, token } = await rig.session('operator');
    const make = async (body) => (await rig.call('tokens', { token, body })).body.token;
    const script = await make({ kind: 'script', name: 'report', role: 'viewer' });
    const ingest = await make({ kind: 'ingest', name: 'logger' });
    const state = async () => [await rig.statusOf(script), rig.site.tokens.subjectOf('ingest', ingest)];
    assert.deepEqual(await state(), [200, 'logger']);
    await change(username, { disabled: true });
    await eventually(async () => assert.deepEqual(await state(), [401, undefined]));
  });

  it('never lose the last administrator who can sign in', async () => {
    const admin = await rig.user('admin');
    await rig.asAdmin('invitations', { body: { username: 'invited', role: 'admin' } });
    const attempts = [
      change(admin, { role: 'viewer' }),
      change(admin, { disabled: true }),
      ENDINGS['is removed'](admin),
    ];
    for (const { body } of await Promise.all(attempts)) assert.match(body.detail, /last administrator/);
    await rig.user('admin');
    assert.equal((await change(admin, { role: 'viewer' })).body.role, 'viewer');
  });

  it('keep preferences for each user', async () => {
    const [ann, bob] = [await rig.session(), await rig.session()];
    const put = (body) => rig.call('auth/preferences', { method: 'PUT', token: ann.token, body });
    const get = async ({ token }) => (await rig.call('auth/preferences', { token })).body;
    const chosen = { language: 'uk', theme: 'dark', units: 'imperial' };
    await put(chosen);
    assert.equal((await put({ language: 'x'.repeat(500) })).status, 400);
    assert.deepEqual([await get(ann), await get(bob)], [chosen, {}]);
  });
});
