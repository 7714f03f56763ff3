import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { URI } from 'otpauth';
import { DAY, MINUTE } from '../../../runtime/model/time.js';
import { eventually } from '../../support/environment.js';
import { letPass, moveClock, PASSWORD, withAccounts } from './rig.js';

describe('signing in', () => {
  const rig = withAccounts();
  const STRANGER = { from: '203.0.113.9' };
  const outcomeOf = async (...attempt) => (await rig.signIn(...attempt)).body.code ?? 'ok';
  const guess = (username, times, options?) =>
    Promise.all(
      Array.from({ length: times }, (_, n) => rig.signIn(username, { password: `guess ${n}` }, options)),
    );
  const eventsOf = async (username) =>
    (await rig.asAdmin('observations?kind=event')).body.items.filter(
      ({ data }) => data.username === username,
    );

  async function enrolled() {
    const { username, token } = await rig.session();
    const { uri, secret, qrSvg } = (await rig.call('auth/totp', { token, body: { password: PASSWORD } }))
      .body;
    const app = URI.parse(uri);
    moveClock(0);
    const { recoveryCodes } = (await rig.call('auth/totp/confirm', { token, body: { code: app.generate() } }))
      .body;
    return { username, token, app, secret, qrSvg, recoveryCodes };
  }

  it('gives one answer for a name that is unknown, wrong, locked or disabled, and tells the audit log which', async () => {
    const [locked, disabled] = [await rig.user(), await rig.user()];
    const noteFailure = mock.method(rig.site.firewall, 'noteFailure');
    const [wrong] = await guess(locked, 5);
    await rig.asAdmin(`users/${disabled}`, { method: 'PATCH', body: { disabled: true } });
    assert.equal(wrong.status, 401);
    for (const name of ['typed-my-password-here', locked, disabled])
      assert.deepEqual(await rig.signIn(name), wrong);
    assert.deepEqual(
      noteFailure.mock.calls.map(({ arguments: [address] }) => address),
      Array(8).fill('192.0.2.1'),
    );
    assert.equal((await rig.audited(locked)).at(-1).detail, 'The account is locked');
    assert.equal(await rig.isOnDisk('typed-my-password-here'), false);
  });

  it('locks strangers out for a time, whatever the clock says, but not the owner at a known address', async () => {
    const { username } = await rig.session();
    await guess(username, 8, STRANGER);
    moveClock(DAY);
    assert.equal(await outcomeOf(username), 'ok');
    assert.equal(await outcomeOf(username, {}, { from: '203.0.113.10' }), 'unauthorized');
    letPass(15 * MINUTE);
    assert.equal(await outcomeOf(username, {}, STRANGER), 'ok');
  });

  it('is unlocked by an administrator', async () => {
    const { username } = await rig.session();
    await guess(username, 4);
    assert.equal(await outcomeOf(username), 'ok');
    await guess(username, 5);
    const listed = (await rig.asAdmin('users')).body.items.find((user) => user.username === username);
    assert.ok(listed.lockedUntil > Date.now());
    assert.equal(await outcomeOf(username), 'unauthorized');
    await rig.asAdmin(`users/${username}/unlock`, { method: 'POST' });
    assert.equal(await outcomeOf(username), 'ok');
  });

  it('announces a lockout and a new address once each, without making a device', async () => {
    const { username } = await rig.session();
    for (let time = 0; time < 2; time++) await rig.signIn(username, {}, { from: '198.51.100.4' });
    await guess(username, 7, STRANGER);
    await eventually(async () =>
      assert.deepEqual((await eventsOf(username)).map(({ name, data }) => `${name} ${data.address}`).sort(), [
        'account.locked 203.0.113.9',
        'account.new_address 198.51.100.4',
      ]),
    );
    assert.deepEqual((await rig.asAdmin('entities')).body.items, []);
  });

  it('knows an IPv6 device again when it takes a new address in its network', async () => {
    const username = await rig.user();
    const statusFrom = async (from) => (await rig.signIn(username, {}, { from })).status;
    await statusFrom('2001:db8:0:1::a');
    await guess(username, 5, STRANGER);
    assert.deepEqual([await statusFrom('2001:db8:0:1::b'), await statusFrom('2001:db8:0:2::a')], [200, 401]);
  });

  it('refuses a form that is sent too soon, is forged, or has the hidden field filled in', async () => {
    const username = await rig.user();
    let now = performance.now();
    mock.method(performance, 'now', () => now);
    const { form, waitMs } = (await rig.call('auth/form')).body;
    assert.equal(await outcomeOf(username, { form }), 'unauthorized');
    now += waitMs + 1;
    assert.equal(await outcomeOf(username, { form, website: 'x' }), 'unauthorized');
    assert.equal(await outcomeOf(username, { form: '0' }), 'unauthorized');
    assert.equal(await outcomeOf(username, { form, website: '' }), 'ok');
  });

  it('asks for the legal notice to be accepted, and again when it changes', async () => {
    const { username, token } = await rig.session();
    const publish = async (legalNotice) => {
      await rig.configure({ legalNotice });
      return (await rig.call('auth/form')).body.notice.version;
    };
    const first = await publish('Authorised use only.');
    assert.equal(await outcomeOf(username), 'notice_required');
    assert.deepEqual(
      [await outcomeOf(username, { acceptNotice: first }), await outcomeOf(username)],
      ['ok', 'ok'],
    );
    const version = await publish('Use is logged.');
    assert.equal(await outcomeOf(username, { acceptNotice: first }), 'notice_required');
    assert.equal((await rig.call('auth/account', { token })).body.noticeDue, true);
    await rig.call('auth/notice', { token, body: { version } });
    assert.equal(await outcomeOf(username), 'ok');
  });

  describe('with an authenticator', () => {
    it('needs the password to set up, and a right code to take effect', async () => {
      const { username, token } = await rig.session();
      const post = async (path, body) => (await rig.call(`auth/totp${path}`, { token, body })).body;
      assert.equal((await post('', { password: 'wrong' })).code, 'wrong_password');
      assert.match((await post('', { password: PASSWORD })).qrSvg, /^<svg/);
      assert.match((await post('/confirm', { code: '12345' })).detail, /the gateway has .* UTC/);
      assert.equal(await outcomeOf(username), 'ok');
    });

    it('takes each code once, even from two requests at a time', async () => {
      const { username, app } = await enrolled();
      assert.equal(await outcomeOf(username), 'code_required');
      assert.equal(await outcomeOf(username, { code: app.generate() }), 'wrong_code');
      moveClock(MINUTE);
      const code = app.generate();
      assert.equal(await outcomeOf(username, { code, password: 'wrong' }), 'unauthorized');
      const both = await Promise.all([outcomeOf(username, { code }), outcomeOf(username, { code })]);
      assert.deepEqual(both.sort(), ['ok', 'wrong_code']);
      moveClock(-DAY);
      assert.equal(await outcomeOf(username, { code: app.generate() }), 'ok');
    });

    it('takes each recovery code once, and stores neither them nor the secret readably', async () => {
      const { username, token, secret, recoveryCodes } = await enrolled();
      const [code, unused] = recoveryCodes;
      assert.equal(await outcomeOf(username, { code: ` ${code.toUpperCase()}` }), 'ok');
      assert.equal(await outcomeOf(username, { code }), 'wrong_code');
      assert.equal((await rig.call('auth/account', { token })).body.recoveryCodesLeft, 9);
      for (const text of [secret, code, unused, unused.replaceAll('-', '')])
        assert.equal(await rig.isOnDisk(text), false);
      await rig.call('auth/totp/recovery-codes', { token, body: { password: PASSWORD } });
      assert.equal(await outcomeOf(username, { code: unused }), 'wrong_code');
    });

    it('counts wrong codes towards the lockout', async () => {
      const { username, recoveryCodes } = await enrolled();
      for (let n = 0; n < 5; n++) await rig.signIn(username, { code: `wrong ${n}` });
      assert.equal(await outcomeOf(username, { code: recoveryCodes[0] }), 'unauthorized');
    });

    it('is asked for by the compatible login too, until an administrator removes it', async () => {
      const { username } = await enrolled();
      const body = JSON.stringify({ username, password: PASSWORD });
      const headers = { 'content-type': 'application/json' };
      const logIn = () =>
        fetch(`${rig.url}/compat/station/api/auth/login`, { method: 'POST', headers, body });
      assert.equal((await logIn()).status, 401);
      await rig.asAdmin(`users/${username}/totp`, { method: 'DELETE' });
      assert.equal((await logIn()).status, 200);
    });
  });
});
