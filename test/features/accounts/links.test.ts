import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { mailChannel } from '../../../runtime/bridges/notify/mail.js';
import { RunningNotifier } from '../../../runtime/features/notifications/running-notifier.js';
import { DAY } from '../../../runtime/model/time.js';
import { freePort } from '../../support/environment.js';
import { moveClock, withAccounts } from './rig.js';

describe('invitations and reset links', () => {
  const rig = withAccounts();
  const MAILING = { siteUrl: 'https://farm.example/gateway', mailNotifier: 'post' };
  const tokenIn = (link) => /#\/welcome\?token=([\w-]+)/.exec(link)[1];
  const linkFor = async (username, body = {}) => (await rig.asAdmin(`users/${username}/link`, { body })).body;
  const use = (token) => rig.call('auth/link/use', { body: { token, password: 'chosen-by-me' } });
  const codeOf = async ({ fragment }) =>
    (await rig.call('auth/link', { body: { token: tokenIn(fragment) } })).body.code;
  let server, mails;

  before(async () => {
    const port = await freePort();
    server = new SMTPServer({
      ...{ authOptional: true, disableReverseLookup: true, closeTimeout: 50 },
      async onData(stream, { envelope }, done) {
        const body = (await text(stream)).replaceAll('=\r\n', '').replaceAll('=3D', '=');
        mails.push({ to: envelope.rcptTo.map(({ address }) => address), body });
        done();
      },
    });
    await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
    const channel = mailChannel({
      host: '127.0.0.1',
      port,
      security: 'none',
      from: 'a@farm.test',
      to: 'all@farm.test',
    });
    const identity = { id: 'post', name: 'Post', channel: 'mail' } as const;
    rig.site.notifiers.set(
      'post',
      new RunningNotifier({ store: rig.site.store, identity, channel, onChange() {} }),
    );
  });
  beforeEach(() => (mails = []));
  after(() => new Promise((resolve) => server.close(resolve)));

  it('let one person choose a password, once', async () => {
    const { fragment } = (await rig.asAdmin('invitations', { body: { username: 'Ann', role: 'operator' } }))
      .body;
    const token = tokenIn(fragment);
    assert.deepEqual((await rig.call('auth/link', { body: { token } })).body, {
      username: 'ann',
      purpose: 'invitation',
    });
    const both = await Promise.all([use(token), use(token)]);
    assert.deepEqual(both.map(({ status }) => status).sort(), [204, 400]);
    assert.equal((await rig.signIn('ann', { password: 'chosen-by-me' })).body.user.role, 'operator');
    assert.equal(await rig.isOnDisk(token), false);
  });

  it('end with time, with the next link, and with a change of address', async () => {
    const username = await rig.user();
    const [first, second] = [await linkFor(username), await linkFor(username)];
    assert.deepEqual([await codeOf(first), await codeOf(second)], ['bad_link', undefined]);
    await rig.asAdmin(`users/${username}`, { method: 'PATCH', body: { email: 'new@farm.test' } });
    assert.equal(await codeOf(second), 'bad_link');
    const third = await linkFor(username);
    moveClock(DAY + 1);
    assert.equal(await codeOf(third), 'bad_link');
  });

  it('go by mail to the user alone, or say why not', async () => {
    const username = await rig.user('viewer', 'bob@farm.test');
    assert.match((await linkFor(username, { mail: true })).mailProblem, /no mail notifier/);
    await rig.configure(MAILING);
    const { url, mailed } = await linkFor(username, { mail: true });
    assert.deepEqual([mailed, mails[0].to, mails[0].body.includes(url)], [true, ['bob@farm.test'], true]);
    assert.equal(await rig.isOnDisk(tokenIn(url)), false);
  });

  it('can be asked for by anyone, who learns nothing and cannot steer the link or flood the mailbox', async () => {
    await rig.configure(MAILING);
    const username = await rig.user('viewer', 'cy@farm.test');
    const { token } = (await rig.signIn(username)).body;
    const headers = { 'x-forwarded-host': 'elsewhere.example' };
    for (const name of ['nobody', 'CY@farm.test', username]) {
      const reply = await rig.call('auth/reset', { body: { username: name }, headers });
      assert.deepEqual(reply, { status: 204, body: '', cookies: [] });
    }
    await rig.site.accounts.links.idle();
    assert.equal(mails.length, 1);
    assert.match(mails[0].body, /\nhttps:\/\/farm\.example\/gateway\/#\/welcome/);
    assert.equal(await rig.statusOf(token), 200);
    assert.deepEqual([(await use(tokenIn(mails[0].body))).cookies, await rig.statusOf(token)], [[], 401]);
  });
});
