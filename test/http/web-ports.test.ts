import assert from 'node:assert/strict';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { get as getSecurely } from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { Certificate, validityFault } from '../../runtime/host/certificate.js';
import { WebPorts } from '../../runtime/host/web-ports.js';
import { DAY } from '../../runtime/model/time.js';
import { createAuthority } from '../support/certificates.js';
import { eventually, freePort } from '../support/environment.js';
import { needsPrograms } from '../support/programs.js';

describe("the gateway's web ports", () => {
  let ports, port;
  async function open(options, request = (_request, response) => response.end('page')) {
    port = await freePort();
    const answerProbe = ({ url }, response) => url === '/healthz' && !!response.end('ok');
    ports = new WebPorts({ host: '127.0.0.1', port, answerProbe, ...options });
    await ports.open();
    const pass = (_request, _other, next) => next();
    ports.handler = { gate: { request: pass, upgrade: pass }, request, upgrade() {} };
  }
  /** All that comes back, until the server closes. */
  function exchange(sent) {
    const socket = connect(port, '127.0.0.1');
    socket.write(sent);
    return text(socket);
  }
  const UPGRADE = 'GET /any HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n';
  afterEach(() => {
    ports?.close();
    ports?.dropConnections();
  });

  it('end stalled headers, bodies and upgrades, but wait for a slow reply', async () => {
    let slow;
    await open(
      { limits: { openingMs: 200, stallMs: 50, requestMs: DAY } },
      (_request, response) => (slow ??= response),
    );
    const waiting = exchange('GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n');
    await eventually(() => assert.ok(slow));

    const stalled = [
      '',
      'GET / HTTP/1.1\r\nHo',
      'PUT / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n1',
      UPGRADE,
    ];
    const replies = await Promise.all(stalled.map(exchange));
    assert.deepEqual(
      replies.map((reply) => reply.slice(9, 12)),
      ['408', '408', '', '404'],
    );
    slow.end('at last');
    assert.match(await waiting, /at last$/);
  });

  describe('with a certificate', () => {
    needsPrograms('openssl');
    let authority, first, second, httpsPort;
    const warnings = [];
    const certificateOf = (files) =>
      new Certificate(files, { info() {}, warn: (line) => warnings.push(line) }, 20);
    before(() => {
      authority = createAuthority();
      [first, second] = [authority.issue('first'), authority.issue('second')];
    });
    async function openSecurely(files, hsts = false) {
      httpsPort = await freePort();
      await open({ https: { port: httpsPort, certificate: certificateOf(files), hsts } });
    }
    async function visit() {
      const options = { ca: readFileSync(authority.caFile), agent: false };
      const [response] = await once(getSecurely(`https://127.0.0.1:${httpsPort}/`, options), 'response');
      const name = response.socket.getPeerCertificate().subject.CN;
      return { name, hsts: response.headers['strict-transport-security'], body: await text(response) };
    }

    it('redirect all but the probes, and send no HSTS unasked', async () => {
      await openSecurely(first);
      assert.deepEqual(await visit(), { name: 'first', hsts: undefined, body: 'page' });
      const ask = (path, host) =>
        exchange(`GET ${path} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`);
      assert.match(
        await ask('/a?b=1', 'pi.local:1880'),
        new RegExp(`307[^]*: https://pi.local:${httpsPort}/a\\?b=1\r`),
      );
      assert.match(
        await ask('//other.example', '[::1]'),
        new RegExp(`: https://\\[::1]:${httpsPort}//other`),
      );
      assert.match(await ask('/', 'not a host'), /^HTTP\/1.1 400/);
      assert.match(await ask('/healthz', 'pi.local'), /ok$/);
      assert.match(await exchange(UPGRADE), new RegExp(`use wss:// and port ${httpsPort}`));
    });

    it('take up a renewal, and keep the earlier certificate while only half of it is there', async () => {
      const files = authority.issue('old');
      await openSecurely(files, true);
      await eventually(() => {
        copyFileSync(second.certFile, files.certFile);
        assert.match(warnings.at(-1), /do not belong together\. The earlier certificate stays/);
      });
      assert.deepEqual(await visit(), { name: 'old', hsts: 'max-age=15552000', body: 'page' });
      copyFileSync(second.keyFile, files.keyFile);
      await eventually(async () => assert.equal((await visit()).name, 'second'));
    });

    it('name what is wrong with the files', async () => {
      for (const [files, fault] of [
        [{ ...first, certFile: '/no/such.pem' }, /such\.pem does not exist/],
        [{ ...first, keyFile: second.keyFile }, /do not belong together/],
        [{ certFile: first.keyFile, keyFile: first.certFile }, /holds no certificate/],
        [authority.issue('locked', { passphrase: 'hidden' }), /locked\.key is encrypted/],
      ])
        await assert.rejects(certificateOf(files).read(), fault);
      const pem = readFileSync(first.certFile);
      assert.equal(validityFault(pem), undefined);
      assert.match(validityFault(pem, Date.now() + 3 * DAY)!, /^expired on \d{4}-/);
      assert.match(validityFault(pem, 0)!, /not valid before .* clock, which says 1970-01-01/);
    });
  });
});
