import assert from 'node:assert/strict';
import { parseBrokerUrl } from '../../../runtime/links/mqtt/broker-url.js';
import { explainConnectionError } from '../../../runtime/links/mqtt/external-causes.js';
import { createAuthority } from '../../support/certificates.js';
import { eventually, freePort } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { connected, failsWith, message, receiver, useHarness } from './harness.js';

const CONNACK = Buffer.from([0x20, 2, 0, 0]);

describe('external broker: connection', () => {
  needsPrograms('mosquitto', 'mosquitto_passwd', 'openssl');
  const harness = useHarness();

  function started(url, options?) {
    const broker = harness.external(url, options);
    const inbox = receiver(broker, ['a']);
    broker.start();
    return Object.assign(broker, { inbox });
  }

  async function echoes(broker) {
    await connected(broker);
    await broker.publish(message('a', 'echo'));
    await eventually(() => assert.ok(broker.inbox.texts().includes('echo')));
  }

  const reported = (broker, cause) =>
    eventually(() => assert.match(broker.statuses.map(({ detail }) => detail).join('\n'), cause));

  describe('recovery', () => {
    it('waits for a broker that is not there yet', async () => {
      const port = await freePort();
      const broker = started(`mqtt://127.0.0.1:${port}`);
      await failsWith(broker, /refused the connection/);
      await assert.rejects(broker.publish(message('a', 'x')), /Not connected/);
      await harness.mosquitto({ port });
      await echoes(broker);
    });

    for (const persistent of [true, false]) {
      it(`receives again after a restart that ${persistent ? 'keeps' : 'loses'} the session`, async () => {
        const mosquitto = await harness.mosquitto({ persistent });
        const broker = started(mosquitto.url);
        await connected(broker);
        await mosquitto.restart();
        await reported(broker, /restarting/);
        await echoes(broker);
      });
    }

    it('finds a half-open socket, and rejects what it was publishing', async () => {
      const relay = await harness.relay((await harness.mosquitto()).port);
      const broker = started(relay.url, { keepaliveS: 1 });
      await connected(broker);
      relay.goDead();
      await assert.rejects(broker.publish(message('a', 'lost')), /stopped answering/);
      await echoes(broker);
    });

    it('connects and subscribes afresh on refresh', async () => {
      const mosquitto = await harness.mosquitto({ config: ['log_type all'] });
      const broker = started(mosquitto.url);
      await connected(broker);
      broker.refresh();
      await eventually(() => assert.equal(mosquitto.log().match(/Received SUBSCRIBE/g).length, 2));
      await echoes(broker);
    });

    it('stops while a broker has yet to answer', async () => {
      let accepted = 0;
      const { port } = await harness.server(() => accepted++);
      const brokers = ['mqtt', 'mqtts', 'ws'].map((scheme) => started(`${scheme}://127.0.0.1:${port}`));
      await eventually(() => assert.equal(accepted, 3));
      for (const broker of brokers) {
        await broker.stop();
        assert.deepEqual(broker.statuses, [{ state: 'connecting' }, { state: 'disconnected' }]);
      }
    });
  });

  describe('causes', () => {
    for (const protocolVersion of [4, 5]) {
      it(`uses credentials from the URL, and shows them nowhere (version ${protocolVersion})`, async () => {
        const { port } = await harness.mosquitto({ users: { site: 'secret@1' } });
        await echoes(started(`mqtt://site:secret%401@127.0.0.1:${port}`, { protocolVersion }));
        const broker = started(`mqtt://site:secret2@127.0.0.1:${port}`, { protocolVersion });
        await failsWith(broker, /user name (and|or) password/);
        assert.doesNotMatch(JSON.stringify([broker.address, broker.statuses]), /site|secret/);
      });

      it(`says when its client id is taken over (version ${protocolVersion})`, async () => {
        const mosquitto = await harness.mosquitto();
        const broker = started(mosquitto.url, { protocolVersion });
        await connected(broker);
        await harness.client(mosquitto.port, { clientId: 'gateway' });
        await reported(broker, /took over this client id/);
      });
    }

    it('says when the broker lacks MQTT 5', async () => {
      const embedded = await harness.embedded();
      embedded.start();
      await connected(embedded);
      await failsWith(started(embedded.address, { protocolVersion: 5 }), /MQTT version/);
    });

    // Mosquitto's access files refuse messages, never subscriptions, so this broker is scripted.
    it('shows a refused subscription in its status', async () => {
      const { port } = await harness.server((socket) =>
        socket.on('data', (packet) => {
          if (packet[0] === 0x10) socket.write(CONNACK);
          if (packet[0] === 0x82) socket.write(Buffer.from([0x90, 3, packet[2], packet[3], 0x80]));
        }),
      );
      const broker = started(`mqtt://127.0.0.1:${port}`);
      await reported(broker, /refused the subscription to "a"/);
      broker.inbox.unsubscribe();
      assert.deepEqual(broker.status, { state: 'connected' });
    });

    it('says when something else answers', async () => {
      const { port } = await harness.server((socket) =>
        socket.resume().end('HTTP/1.1 404 Not Found\r\n\r\n'),
      );
      await failsWith(started(`mqtt://127.0.0.1:${port}`), /is not MQTT/);
      await failsWith(started(`mqtts://127.0.0.1:${port}`), /does not answer in TLS/);
      await failsWith(started(`ws://127.0.0.1:${port}`), /does not accept WebSocket.*404/);
    });

    it('explains an unknown host', () => {
      const error = Object.assign(new Error('getaddrinfo ENOTFOUND'), { code: 'ENOTFOUND' });
      assert.match(
        explainConnectionError(error, parseBrokerUrl('mqtt://broker.test')),
        /Cannot find the host broker\.test/,
      );
    });
  });

  describe('TLS', () => {
    let authority, server, client;
    before(() => {
      authority = createAuthority();
      server = authority.issue('server');
      client = authority.issue('client', { passphrase: 'secret' });
    });

    for (const webSocket of [false, true]) {
      const scheme = webSocket ? 'wss' : 'mqtts';

      it(`connects by ${scheme} with a CA and an encrypted client key`, async () => {
        const { url } = await harness.mosquitto({ webSocket, tls: { ...server, requireCertificate: true } });
        await echoes(started(url, { protocolVersion: 5, tls: { ...client, keyPassphrase: 'secret' } }));
      });

      it(`trusts an unknown ${scheme} broker only when told not to verify`, async () => {
        const { url } = await harness.mosquitto({ webSocket, tls: server });
        await failsWith(started(url), /not trusted.*CA file/);
        await echoes(started(url, { tls: { verify: false } }));
      });
    }

    it('says when the certificate is for another name', async () => {
      const { url } = await harness.mosquitto({
        tls: authority.issue('other', { altName: 'DNS:other.test' }),
      });
      await failsWith(started(url, { tls: { caFile: authority.caFile } }), /not for 127\.0\.0\.1/);
    });

    it('says when the broker wants a client certificate', async () => {
      const { url } = await harness.mosquitto({ tls: { ...server, requireCertificate: true } });
      await failsWith(started(url, { tls: { caFile: authority.caFile } }), /client certificate/);
    });

    it('names a file that it cannot use', async () => {
      const url = `mqtts://127.0.0.1:${await freePort()}`;
      for (const [tls, cause] of [
        [{ caFile: `${authority.caFile}.missing` }, /CA file .*missing does not exist/],
        [{ caFile: process.execPath.replace(/[^/]+$/, '') }, /is a folder/],
        [{ certFile: client.certFile }, /needs both/],
        [client, /passphrase .* missing or wrong/],
        [{ ...client, keyPassphrase: 'guess' }, /passphrase .* missing or wrong/],
        [{ ...client, keyFile: server.keyFile }, /do not belong together/],
      ]) {
        await failsWith(started(url, { tls }), cause);
      }
    });
  });
});
