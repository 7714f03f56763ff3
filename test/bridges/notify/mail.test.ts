import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { mailChannel } from '../../../runtime/bridges/notify/mail.js';
import { createAuthority } from '../../support/certificates.js';
import { eventually, freePort } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { alarmChange, notification, sendBy } from './support.js';

const refusal = (responseCode) => Object.assign(new Error('No'), { responseCode });

/** The subject as a mail program shows it. */
function subjectOf(head) {
  const subject = /^Subject: ?(.*)$/m.exec(head.replace(/\r\n(?=[ \t])/g, ''))[1].replaceAll('?= =?', '?==?');
  return subject.replace(/=\?utf-8\?([QB])\?(.*?)\?=/gi, (_word, encoding, content) =>
    encoding === 'B'
      ? Buffer.from(content, 'base64').toString()
      : decodeURIComponent(content.replaceAll('_', ' ').replaceAll('=', '%')),
  );
}

describe('notifications by mail', () => {
  needsPrograms('openssl');
  let files, server, port, mails;
  before(() => (files = createAuthority().issue('server')));
  beforeEach(async () => ([port, mails] = [await freePort(), []]));
  afterEach(() => server && new Promise((resolve) => server.close(resolve)));

  async function serve(options = {}) {
    server = new SMTPServer({
      ...{ cert: readFileSync(files.certFile), key: readFileSync(files.keyFile) },
      ...{ authOptional: true, disableReverseLookup: true, closeTimeout: 50 },
      onAuth: ({ username, password }, _session, done) =>
        password === 'right' ? done(null, { user: username }) : done(new Error(`Not ${password}`)),
      onRcptTo: ({ address }, _session, done) =>
        done({ gone: refusal(550), busy: refusal(451) }[address.split('@')[0]]),
      async onData(stream, { secure, user, envelope }, done) {
        const [head, ...body] = (await text(stream)).split('\r\n\r\n');
        mails.push({
          secure,
          user,
          to: envelope.rcptTo.map(({ address }) => address),
          head,
          body: body.join('\n'),
        });
        done();
      },
      ...options,
    }).on('error', () => undefined);
    await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  }
  const mail = (settings = {}) =>
    mailChannel({
      ...{ host: '127.0.0.1', port, security: 'starttls', caFile: files.caFile },
      ...{ from: 'gateway@farm.test', to: 'a@farm.test', ...settings },
    });

  for (const security of ['starttls', 'tls', 'none']) {
    it(`is sent with the security ${security}`, async () => {
      await serve({ secure: security === 'tls', allowInsecureAuth: true });
      await sendBy(mail({ security, username: 'me', password: 'right', to: 'a@farm.test; b@farm.test' }));
      const [{ secure, user, to, head, body }] = mails;
      assert.deepEqual([secure, user, to], [security !== 'none', 'me', ['a@farm.test', 'b@farm.test']]);
      assert.ok(head.includes(`<${notification(alarmChange('a')).id}@`));
      assert.match(body, /^Message of a\s+Level: alert/);
    });
  }

  it('never falls back to plain text or to an unknown certificate', async () => {
    await serve();
    await assert.rejects(sendBy(mail({ caFile: undefined })), /not trusted/);
    server.options.disabledCommands = ['STARTTLS'];
    await assert.rejects(sendBy(mail()), /does not offer STARTTLS/);
    assert.deepEqual(mails, []);
  });

  it('keeps hostile names as text', async () => {
    await serve();
    const message = '<b>Hi</b>\r\n.\r\nRCPT TO:<thief@farm.test>';
    for (const entityName of ['Ко\r\nBcc: thief@farm.test', '=?UTF-8?Q?=0D=0AOther?=']) {
      await sendBy(mail(), alarmChange('a', 'raised', { entityName, message }));
      const { to, head, body } = mails.at(-1);
      assert.deepEqual(to, ['a@farm.test']);
      assert.equal(subjectOf(head), `Alarm: ${entityName.replace('\r\n', ' ').replaceAll('=?', '= ?')}`);
      assert.doesNotMatch(head, /^Bcc/m);
      assert.match(head, /^Content-Type: text\/plain/m);
      assert.ok(body.startsWith(message));
    }
  });

  it('gives up only on a 5xx that is about the message', async () => {
    const failure = (settings) =>
      sendBy(mail(settings)).catch((error) => [error.message.replace(/ 127\S+/, ''), error.advice?.final]);
    assert.match((await sendBy(mail()).catch(String)) as string, /refused the connection/);
    await serve();
    assert.deepEqual(await failure({ to: 'gone@farm.test' }), [
      'SMTP 550: refused the recipients',
      'message',
    ]);
    assert.deepEqual(await failure({ to: 'busy@farm.test' }), [
      'SMTP 451: refused the recipients',
      undefined,
    ]);
    assert.deepEqual(await failure({ username: 'me', password: 'wrong' }), [
      'SMTP 535: refused access. Check the user name, password and security',
      undefined,
    ]);
    assert.equal(await sendBy(mail({ to: 'a@farm.test, gone@farm.test' })), 'Refused for gone@farm.test');
  });

  it('hangs up when the attempt is ended', async () => {
    const attempt = new AbortController();
    await serve({ onMailFrom: () => attempt.abort() });
    await assert.rejects(mail().send(notification('Text'), attempt.signal));
    await eventually(() => assert.equal(server.connections.size, 0));
  });

  it('names a bad setting', () => {
    assert.throws(() => mail({ to: '' }), /To needs a plain mail address/);
    assert.throws(() => mail({ from: 'a@farm.test\rBcc: b' }), /From needs/);
    assert.throws(() => mail({ host: 'smtp://me:secret@127.0.0.1' }), /host name alone/);
  });
});
