import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Webhook } from 'standardwebhooks';
import { parseHttpUrl, retryAfterMsOf } from '../../../runtime/bridges/notify/http.js';
import { ntfyChannel } from '../../../runtime/bridges/notify/ntfy.js';
import { parseSecrets, webhookChannel } from '../../../runtime/bridges/notify/webhook.js';
import { createAuthority } from '../../support/certificates.js';
import { eventually } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { holds } from '../../support/property.js';
import { startReceiver } from '../../support/receiver.js';
import { observation, reading } from '../../support/site.js';
import { alarmChange, answerWith, newSecret, sendBy } from './support.js';

describe('notifications over HTTP', () => {
  let receiver;
  beforeEach(async () => (receiver = await startReceiver()));
  afterEach(() => receiver.stop());
  const webhook = (settings = {}) => webhookChannel({ url: `${receiver.url}/hook?key=hidden`, ...settings });
  const last = () => receiver.requests.at(-1);

  describe('webhook', () => {
    it('is signed for the reference verifier with each secret', async () => {
      const secrets = [newSecret(), newSecret()];
      const change = alarmChange('a.b', 'raised', { entity: 'farm:1', entityName: 'Корова 🐄' });
      await sendBy(webhook({ secret: secrets.join(' ') }), change);
      const { body, headers, path } = last();
      assert.equal(path, '/hook?key=hidden');
      assert.match(headers['webhook-id'], /^msg_[\da-f]+$/);
      for (const secret of secrets) {
        assert.deepEqual(new Webhook(secret).verify(body, headers), {
          ...{ id: headers['webhook-id'], type: 'alarm.raised', timestamp: '2023-11-14T22:13:20.000Z' },
          ...{ title: 'Alarm: Корова 🐄', message: 'Message of a.b', level: 'alert' },
          ...{ entity: 'farm:1', entityName: 'Корова 🐄', data: change },
        });
      }
      assert.throws(() => new Webhook(newSecret()).verify(body, headers));
    });

    it('takes only 2xx, follows no redirect, and says which refusals are final', async () => {
      const finals = {
        302: undefined,
        307: undefined,
        400: 'message',
        401: undefined,
        410: 'destination',
        413: 'message',
        500: undefined,
      };
      for (const [status, final] of Object.entries(finals)) {
        receiver.answer = answerWith(Number(status), { location: `${receiver.url}/moved` });
        const error = await sendBy(webhook()).catch((error) => error);
        assert.equal(error.advice.final, final);
        assert.ok(error.message.startsWith(`HTTP ${status}: ${receiver.url} `), error.message);
      }
      assert.equal(receiver.requests.length, Object.keys(finals).length);
      receiver.answer = answerWith(204);
      await sendBy(webhook());
    });

    it('hangs up on an endless answer', async () => {
      let closed = false;
      receiver.answer = (response) => response.on('close', () => (closed = true)).write('and so on');
      await sendBy(webhook());
      await eventually(() => assert.ok(closed));
    });

    it("reads Retry-After as seconds, or as a date on the receiver's clock", () => {
      const date = 'Wed, 21 Oct 2015 07:28:00 GMT';
      assert.equal(retryAfterMsOf({ 'retry-after': '120' }), 120_000);
      assert.equal(retryAfterMsOf({ 'retry-after': date.replace(':28:', ':29:'), date }), 60_000);
      holds(
        fc.property(
          fc.string(),
          fc.string(),
          (after, date) => retryAfterMsOf({ 'retry-after': after, date }) >= 0,
        ),
      );
    });

    it('reads any good secret, and refuses a bad secret or URL without quoting it', () => {
      holds(
        fc.property(fc.array(fc.uint8Array({ minLength: 24, maxLength: 64 })), (arrays) => {
          const keys = arrays.map((bytes) => Buffer.from(bytes));
          assert.deepEqual(
            parseSecrets(keys.map((key) => `whsec_${key.toString('base64')}`).join(', ')),
            keys,
          );
        }),
      );
      holds(
        fc.property(fc.string(), fc.constantFrom(parseSecrets, parseHttpUrl), (text, parse) => {
          assert.throws(
            () => parse(`hidden${text}`),
            (error: any) => error.code === 'invalid' && !/hidden/.test(error.message),
          );
        }),
      );
    });
  });

  describe("AntiHunter's webhook", () => {
    const antiHunter = () => webhook({ format: 'antihunter', secret: 'any text' });

    it('has its body and headers', async () => {
      const found = { matchedCriteria: ['oui'], channel: 6, rssi: -61, lat: 50.4, lon: 30.5 };
      const data = { ...found, mac: 'AA:BB:CC:00:11:22', ssid: 'Van', receiver: 'antihunter:AH1' };
      await sendBy(antiHunter(), alarmChange('a', 'raised', { rule: { id: 'r', name: 'Vans' }, data }));
      const { body, headers, json } = last();
      assert.deepEqual(json, {
        event: 'alert.triggered',
        eventType: 'ALERT_TRIGGERED',
        rule: { id: 'r', name: 'Vans', severity: 'ALERT' },
        data: {
          ...{ ...found, message: 'Message of a', mac: data.mac, ssid: 'Van', nodeId: 'AH1', nodeName: null },
          ...{ siteId: null, timestamp: '2023-11-14T22:13:20.000Z' },
        },
        payload: { ...found, type: null, deviceName: 'Van', nodeLat: null, nodeLon: null, raw: null },
      });
      assert.equal(headers['x-webhook-event'], 'alert.triggered');
      assert.equal(
        headers['x-webhook-signature'],
        createHmac('sha256', 'any text').update(body).digest('hex'),
      );
    });

    it('names other events apart from alerts', async () => {
      const payloads = [
        alarmChange('a', 'cleared'),
        observation({ kind: 'sighting', entity: 'mac:AA', receiver: 'antihunter:AH1' }),
        observation({ kind: 'position', entity: 'drone:D1', lat: 1, lon: 2, altitudeM: 90 }),
        reading('antihunter:AH1', 1, { temperature: 20 }),
        'Text',
      ];
      for (const payload of payloads) await sendBy(antiHunter(), payload);
      const bodies = receiver.requests.map(({ json }) => json);
      assert.deepEqual(
        bodies.map(({ event }) => event),
        ['alert.cleared', 'event.target', 'drone.telemetry', 'node.telemetry', 'node.alert'],
      );
      assert.deepEqual(
        [bodies[1].data.mac, bodies[2].payload.altitude, bodies[3].payload.temperatureF],
        ['AA', 90, 68],
      );
    });
  });

  describe('ntfy', () => {
    const ntfy = (settings = {}) => ntfyChannel({ url: `${receiver.url}/ntfy/my_farm`, ...settings });

    it('posts JSON to the root, with a priority by level', async () => {
      for (const level of ['info', 'notice', 'alert', 'critical'])
        await sendBy(ntfy(), alarmChange('a', 'raised', { level }));
      await sendBy(ntfy(), alarmChange('a', 'cleared', { level: 'critical' }));
      assert.deepEqual(
        receiver.requests.map(({ json }) => json.priority),
        [2, 3, 4, 5, 3],
      );
      assert.deepEqual([last().path, last().json.topic, ntfy().address], ['/ntfy/', 'my_farm', receiver.url]);
    });

    it('signs in with a token or a password', async () => {
      for (const settings of [{}, { token: 'tk_1' }, { username: 'a', password: 'b' }])
        await sendBy(ntfy(settings));
      assert.deepEqual(
        receiver.requests.map(({ headers }) => headers.authorization),
        [undefined, 'Bearer tk_1', 'Basic YTpi'],
      );
    });

    it('cuts a long message between characters', async () => {
      await sendBy(ntfy(), '🇺🇦'.repeat(600));
      assert.equal(last().json.message, `${'🇺🇦'.repeat(511)}…`);
    });

    it('keeps a message that meets the rate limit', async () => {
      receiver.answer = answerWith(429, { 'retry-after': '5' });
      await assert.rejects(sendBy(ntfy()), { advice: { final: undefined, retryAfterMs: 5000 } });
    });

    it('needs a topic in its URL', () => {
      for (const path of ['', '/', '/a b', `/${'a'.repeat(65)}`])
        assert.throws(() => ntfy({ url: receiver.url + path }), /end in the topic/);
    });
  });

  describe('TLS', () => {
    needsPrograms('openssl');

    it('uses a CA and a client certificate, and names what is missing', async () => {
      const { caFile, issue } = createAuthority();
      const { certFile, keyFile } = issue('server');
      const [ca, cert, key] = [caFile, certFile, keyFile].map((file) => readFileSync(file));
      const client = issue('client', { passphrase: 'open sesame' });
      await assert.rejects(
        sendBy(webhook({ url: receiver.url.replace('http', 'https') })),
        /not answer in TLS/,
      );
      await receiver.stop();
      receiver = await startReceiver({ tls: { ca, cert, key, requestCert: true } });

      await assert.rejects(sendBy(webhook()), /not trusted/);
      await assert.rejects(sendBy(webhook({ caFile })), /client certificate/);
      await assert.rejects(sendBy(webhook({ caFile: `${caFile}.gone` })), /does not exist/);
      await assert.rejects(sendBy(webhook(client)), /passphrase/);
      await sendBy(webhook({ ...client, keyPassphrase: 'open sesame' }));
      assert.equal(receiver.requests.length, 1);
    });
  });
});
