import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mock } from 'node:test';
import { Bans } from '../../../runtime/features/firewall/bans.js';
import { switchFirewallOff } from '../../../runtime/features/firewall/off-switch.js';
import { DAY, MINUTE } from '../../../runtime/model/time.js';
import { ADMIN, PROXY, TOKEN, withServedSite } from './rig.js';

describe('the firewall', () => {
  const rig = withServedSite();
  const { admin, attempt, configure, statusFrom } = rig;
  const add = (action, list) => admin('POST', '/rules', { action, list });
  const statusesFrom = (...addresses) => Promise.all(addresses.map((address) => statusFrom(address)));
  const banned = () => rig.site.firewall.bans.list().map(({ range }) => range);
  const guess = (address, times, what?) => {
    for (let count = 0; count < times; count++) rig.site.firewall.noteFailure(address, what);
  };
  afterEach(() => mock.restoreAll());

  it('lets the narrowest rule decide, says so, and lists the refusals', async () => {
    await add('deny', '127.0.1.0/24');
    await add('allow', '127.0.1.5');
    assert.deepEqual(
      await statusesFrom('127.0.1.4', '127.0.1.4', '127.0.1.5', '127.0.2.4'),
      [403, 403, 200, 200],
    );
    assert.deepEqual(await admin('GET', '/check?address=::ffff:127.0.1.4'), {
      address: '127.0.1.4',
      admitted: false,
      reason: 'denied',
      range: '127.0.1.0/24',
    });
    const [{ address, reason, count }] = (await admin('GET', '')).refusals;
    assert.deepEqual([address, reason, count], ['127.0.1.4', 'denied', 2]);
  });

  it('keeps only the newest refusals', () => {
    const { sightings } = rig.site.firewall;
    for (let host = 0; host < 250; host++)
      sightings.noteRefusal({ address: `192.0.2.${host}`, reason: 'denied', door: 'http' });
    assert.deepEqual([sightings.refusals().length, sightings.refusals()[0].address], [200, '192.0.2.249']);
  });

  it('admits its own machine, but not what an untrusted proxy there passes on', async () => {
    await add('allow', ADMIN);
    await configure({ allowedOnly: true });
    assert.deepEqual(await statusesFrom(ADMIN, '127.0.0.1', '127.0.0.3'), [200, 200, 403]);
    assert.equal(await statusFrom('127.0.0.1', ADMIN), 403);
    assert.deepEqual((await admin('GET', '')).untrustedProxies, ['127.0.0.1']);

    await configure({ trustedProxies: ['127.0.0.1'] });
    assert.deepEqual((await admin('GET', '')).untrustedProxies, []);
    assert.equal(await statusFrom('127.0.0.1', ADMIN), 200);
    assert.equal(await statusFrom('127.0.0.1', `${ADMIN}, 192.0.2.1`), 403);
    assert.equal(await statusFrom('127.0.0.1', '127.0.0.1'), 403);
  });

  it('refuses every change that would shut out the one who makes it', async () => {
    const refuses = async (...call: Parameters<typeof attempt>) => {
      assert.equal((await attempt(...call)).body.code, 'self_lockout', call[1]);
      assert.equal(await statusFrom(call[3]?.from ?? ADMIN, call[3]?.via), 200);
    };
    await refuses('POST', '/rules', { action: 'deny', list: '192.0.2.1\n127.0.0.0/8' });
    assert.deepEqual((await admin('GET', '/rules')).items, []);
    await refuses('POST', '/bans', { range: '127.0.0.0/24', minutes: 5 });
    await refuses('PUT', '/settings', rig.settingsWith({ allowedOnly: true }));

    await add('allow', `${ADMIN}, 192.0.2.7`);
    await configure({ allowedOnly: true, trustedProxies: [PROXY] });
    await refuses('POST', '/rules/remove', { ids: [ADMIN] });
    await refuses('POST', '/rules', { action: 'deny', list: ADMIN });
    await refuses('PUT', '/settings', rig.settingsWith({ trustedProxies: [] }), {
      from: PROXY,
      via: '192.0.2.7',
    });
  });

  it('refuses the second of two changes that are only safe apart', async () => {
    await add('allow', `${ADMIN}, 127.0.0.0/24`);
    await configure({ allowedOnly: true });
    const replies = await Promise.all(
      [ADMIN, '127.0.0.0_24'].map((id) => attempt('POST', '/rules/remove', { ids: [id] })),
    );
    assert.deepEqual(replies.map(({ body }) => body.code).sort(), ['self_lockout', undefined]);
  });

  it('is switched off from the machine, and comes on again only when it admits the administrator', async () => {
    await admin('POST', '/rules', { action: 'deny', list: ADMIN }, { from: '127.0.0.1' });
    assert.equal(await statusFrom(ADMIN), 403);
    await switchFirewallOff(rig.folder);
    assert.equal((await admin('GET', '')).enabled, false);
    assert.equal((await attempt('PUT', '/switch', { enabled: true })).body.code, 'self_lockout');
    await admin('POST', '/rules/remove', { ids: [ADMIN] });
    await admin('PUT', '/switch', { enabled: true });
    assert.equal((await admin('GET', '')).enabled, true);
  });

  it('ends the open sockets of those whom a new rule or ban refuses, and no others', async () => {
    const sockets = ['127.0.3.1', '127.0.3.2', '127.0.3.3', '127.0.3.4'].map((from) => rig.socketFrom(from));
    await Promise.all(sockets.map((socket) => once(socket, 'message')));
    await Promise.all([once(sockets[0], 'close'), add('deny', '127.0.3.1')]);
    await Promise.all([
      once(sockets[1], 'close'),
      admin('POST', '/bans', { range: '127.0.3.2', minutes: 1 }),
    ]);
    await Promise.all([once(sockets[2], 'close'), guess('127.0.3.3', 20)]);
    sockets[3].ping();
    await once(sockets[3], 'pong');
    await assert.rejects(once(rig.socketFrom('127.0.3.1'), 'open'), /403/);
  });

  it('bans after repeated guesses, IPv6 by its /64, until the time is up', async () => {
    await configure({ trustedProxies: [PROXY] });
    for (let host = 1; host < 20; host++) guess(`2001:db8::${host}`, 1);
    assert.deepEqual(banned(), []);
    guess('2001:db8::20', 1);
    assert.deepEqual(
      [await statusFrom(PROXY, '2001:db8::ff'), await statusFrom(PROXY, '2001:db8:0:1::1')],
      [403, 200],
    );

    const later = performance.now() + 15 * MINUTE;
    mock.method(performance, 'now', () => later);
    assert.equal(await statusFrom(PROXY, '2001:db8::ff'), 200);
  });

  it('bans for wrong passwords at sign-in', async () => {
    await configure({ automaticBans: { enabled: true, failures: 3, withinMinutes: 1, banMinutes: 1 } });
    const signIn = (username) =>
      rig.call('127.0.4.9', 'auth/login', { body: { username, password: `${username} guesses` } });
    await Promise.all(['ann', 'bob', 'cyd'].map(signIn));
    assert.deepEqual(banned(), ['127.0.4.9']);
    await admin('DELETE', '/bans/127.0.4.9');
    assert.equal(await statusFrom('127.0.4.9'), 200);
  });

  it('bans no office for a stale token or password, nor a proxy, an allowed address or its own machine', async () => {
    await add('allow', '127.0.4.2');
    await configure({ trustedProxies: [PROXY] });
    for (let count = 0; count < 25; count++)
      await rig.call('127.0.4.1', 'auth/me', { token: `${TOKEN}${count}` });
    guess('127.0.4.1', 100, 'scanner:old password');
    for (const address of [PROXY, '127.0.4.2', '::ffff:127.0.0.1']) guess(address, 20);
    assert.deepEqual(banned(), []);
  });

  it('keeps rules and bans over a restart, and a wrong clock does not lengthen a ban', async () => {
    await add('deny', '127.0.5.1');
    await admin('POST', '/bans', { range: '127.0.5.2', minutes: 10, note: 'noisy' });
    await rig.restart();
    assert.deepEqual(await statusesFrom('127.0.5.1', '127.0.5.2', '127.0.5.3'), [403, 403, 200]);

    const longAgo = Date.now() - 3000 * DAY;
    mock.method(Date, 'now', () => longAgo);
    const bans = new Bans(rig.site.store.writer);
    await bans.load();
    assert.equal(Math.round((bans.list()[0].until - longAgo) / MINUTE), 10);
  });
});
