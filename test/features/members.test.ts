import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { hashSync } from 'bcryptjs';
import fc from 'fast-check';
import { hashPassword } from '../../runtime/features/accounts/passwords.js';
import { EditorAuth } from '../../runtime/host/editor-auth.js';
import { MAX_MEMBERS } from '../../runtime/model/api/members.js';
import { IDENTITY_MESSAGES } from '../../runtime/model/cloud.js';
import { DAY } from '../../runtime/model/time.js';
import { holds } from '../support/property.js';
import { withSite } from '../support/site.js';

const PASSWORD = 'a station password';
const HASH = hashSync(PASSWORD, 4);

const person = (name, rest = {}) => ({
  cloudUserId: `id-${name}`,
  email: `${name}@home.example`,
  name,
  role: 'member',
  stationPasswordHash: HASH,
  ...rest,
});

describe("a cloud's members", () => {
  const context = withSite();
  afterEach(() => mock.timers.reset());

  const apply = (type, fields, options?) => context.site.members.apply({ type, ...fields }, options);
  const sync = (users, options?) => apply('identity_sync', { users, stationName: 'Home' }, options);
  const signIn = (name, password = PASSWORD) =>
    context.site.accounts.signIn({ username: `${name}@home.example`, password }, { address: '192.0.2.1' });
  const roleOf = async ({ token }) => (await context.site.accounts.userOfToken(token))?.role;
  const roles = async () => (await context.site.accounts.list()).map(({ role }) => role);
  const listed = (field) => context.site.members.list().map((member) => member[field]);

  it('are kept in step with the messages, in order and over a restart', async () => {
    await Promise.all([
      apply('identity_sync', { users: [person('ann'), person('bob')], stationName: 'A', ownerId: 'id-ann' }),
      apply('member_added', { user: person('cy', { avatar: 'of no use here' }) }),
      apply('member_updated', { user: person('cy', { name: 'Сергій', stationPasswordHash: undefined }) }),
      apply('member_removed', { cloudUserId: 'id-bob' }),
      apply('station_renamed', { name: 'Cottage' }),
    ]);
    await context.reopen();
    assert.equal(context.site.members.stationName, 'Cottage');
    assert.deepEqual(context.site.members.list(), [
      { cloudUserId: 'id-ann', email: 'ann@home.example', name: 'ann', role: 'owner', signIn: 'allowed' },
      { cloudUserId: 'id-cy', email: 'cy@home.example', name: 'Сергій', role: 'member', signIn: 'allowed' },
    ]);
    await context.site.members.clear();
    assert.deepEqual([context.site.members.stationName, listed('name'), await roles()], [undefined, [], []]);
  });

  it('sign in with a bcrypt hash or one of ours, and with nothing else', async () => {
    const own = await hashPassword(PASSWORD);
    const hashes = {
      ann: HASH,
      bob: own,
      none: null,
      slow: HASH.replace('$04$', '$13$'),
      greedy: own.replace('16384', '1048576'),
      plain: PASSWORD,
    };
    await sync([
      ...Object.entries(hashes).map(([name, stationPasswordHash]) => person(name, { stationPasswordHash })),
      person('odd', { email: 'admin' }),
    ]);
    assert.deepEqual(listed('signIn'), [
      ...['allowed', 'allowed', 'no_password'],
      ...['unusable_password', 'unusable_password', 'unusable_password', 'unusable_email'],
    ]);
    assert.deepEqual((await signIn('ANN')).user, { username: 'ann@home.example', role: 'operator' });
    assert.equal(await roleOf(await signIn('bob')), 'operator');
    for (const [name, password] of [['ann', 'wrong'], ['none', ''], ['plain']])
      await assert.rejects(signIn(name, password), { code: 'unauthorized' });
  });

  it('are administrators only while the site allows it', async () => {
    const users = [person('a', { role: 'owner' }), person('b', { role: 'admin' }), person('c')];
    await sync(users);
    assert.deepEqual(await roles(), ['operator', 'operator', 'operator']);
    await sync(users, { allowAdmins: true });
    assert.deepEqual(await roles(), ['admin', 'admin', 'operator']);
    const session = await signIn('a');
    await context.site.members.configure({ allowAdmins: false });
    assert.deepEqual(
      [await roles(), await roleOf(session)],
      [['operator', 'operator', 'operator'], undefined],
    );
  });

  const ENDINGS = {
    'they are removed': ['member_removed', { cloudUserId: 'id-ann' }],
    'a sync leaves them out': ['identity_sync', { users: [] }],
    'their role changes': ['member_updated', { user: person('ann', { role: 'admin' }) }],
    'their address goes to another': ['identity_sync', { users: [person('ann', { cloudUserId: 'other' })] }],
    'their password changes': [
      'station_password_changed',
      { cloudUserId: 'id-ann', stationPasswordHash: hashSync('another', 4) },
    ],
  } as const;
  for (const [cause, [type, fields]] of Object.entries(ENDINGS)) {
    it(`lose their sessions when ${cause}`, async () => {
      await sync([person('ann')]);
      const session = await signIn('ann');
      await sync([person('ann', { name: 'Renamed' })]);
      assert.equal(await roleOf(session), 'operator');
      const revoked = mock.fn();
      context.site.accounts.on('revoke', revoked);
      await apply(type, fields);
      assert.deepEqual([await roleOf(session), revoked.mock.callCount()], [undefined, 1]);
    });
  }

  it('get no session for a password that changed while it was being checked', async () => {
    await sync([person('ann')]);
    const attempt = signIn('ann').catch(() => ({ token: 'refused' }));
    await apply(...ENDINGS['their password changes']);
    assert.equal(await roleOf(await attempt), undefined);
    assert.equal(await roleOf(await signIn('ann', 'another')), 'operator');
  });

  it('lapse 14 days after the cloud last confirmed them, until it does again', async () => {
    mock.timers.enable({ apis: ['Date'], now: Date.now() });
    await sync([person('ann', { role: 'owner' })], { allowAdmins: true });
    mock.timers.tick(10 * DAY);
    await context.site.members.confirm();
    await context.reopen();
    mock.timers.tick(14 * DAY - 1);
    const session = await signIn('ann');
    const inEditor = () =>
      (new EditorAuth(context.site).settings as any).adminAuth.tokens(session.refreshToken);
    assert.ok(await inEditor());

    mock.timers.tick(1);
    await assert.rejects(signIn('ann'), /out of reach for too long/);
    assert.deepEqual(
      [await roleOf(session), await inEditor(), listed('signIn')],
      [undefined, null, ['lapsed']],
    );
    await context.site.members.confirm();
    assert.equal(await roleOf(await signIn('ann')), 'admin');
  });

  it('never take over, change or remove a local account', async () => {
    const { accounts, members } = context.site;
    await accounts.create({ username: 'ann@home.example', role: 'viewer', password: 'her own password' });
    const session = await signIn('ann', 'her own password');
    await sync([person('ann', { email: ' ANN@home.example', role: 'owner' })], { allowAdmins: true });
    assert.deepEqual(listed('signIn'), ['name_taken']);
    await assert.rejects(signIn('ann'), { code: 'unauthorized' });
    await apply('member_removed', { cloudUserId: 'id-ann' });
    await members.clear();
    assert.equal(await roleOf(session), 'viewer');
  });

  it('do not stand in for the last local administrator, and are changed only in the cloud', async () => {
    const { accounts } = context.site;
    await sync([person('ann', { role: 'owner' })], { allowAdmins: true });
    assert.ok(await accounts.ensureAdmin());
    await assert.rejects(accounts.remove('admin'), /last administrator/);
    await assert.rejects(accounts.remove('ann@home.example'), /comes from the cloud/);
    await assert.rejects(accounts.setPassword('ann@home.example', 'a new password'), /comes from the cloud/);
  });

  it('stay as they are after a bad message, whose error quotes no hash', async () => {
    const crowd = Array.from({ length: MAX_MEMBERS }, (_, index) => person(`p${index}`));
    await sync(crowd);
    const before = context.site.members.list();
    for (const [type, fields, expected] of [
      ['identity_sync', { users: [...crowd, person('more')] }, /users must NOT have more than 200/],
      ['member_added', { user: person('more') }, /at most 200 members/],
      ['member_added', { user: person('p1', { role: 'root' }) }, /role must be one of/],
      ['member_added', { user: person('p1', { stationPasswordHash: HASH.repeat(9) }) }, /512/],
      ['member_updated', { user: person('nobody') }, /no member "id-nobody"/],
      ['station_password_changed', { cloudUserId: 'x', stationPasswordHash: HASH }, /no member "x"/],
      ['station_reset', {}, /unknown type/],
    ] as const) {
      await assert.rejects(apply(type, fields), ({ name, message }) => {
        assert.match(message, expected);
        return name === 'InputError' && !message.includes('$2');
      });
    }
    assert.deepEqual(context.site.members.list(), before);
  });

  it('have an account exactly when they are listed with one, after any messages', async () => {
    const id = fc.constantFrom('1', '2', '3');
    const user = fc.record({
      cloudUserId: id,
      email: fc.oneof(fc.constantFrom('a@b', 'A@b', 'c@d'), fc.string()),
      role: fc.constantFrom('owner', 'admin', 'member'),
    });
    const fields = { user, users: fc.array(user), cloudUserId: id, ownerId: id, name: fc.jsonValue() };
    const message = fc.record({ type: fc.constantFrom(...IDENTITY_MESSAGES), ...fields });
    const { members } = context.site;
    const property = fc.asyncProperty(fc.oneof(message, fc.jsonValue()), async (each) => {
      await members.apply(each).catch((error) => assert.equal(error.name, 'InputError'));
      const seated = listed('signIn').filter((state) => state === 'no_password');
      assert.deepEqual(await roles(), Array(seated.length).fill('operator'));
    });
    await holds(property, 100);
  });
});
