import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { explainListenError } from '../../../runtime/links/mqtt/embedded-causes.js';
import { MAX_IN_FLIGHT, MAX_PACKET_BYTES, READ_AHEAD_BYTES } from '../../../runtime/links/mqtt/limits.js';
import { eventually } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { holds } from '../../support/property.js';
import { connected, failsWith, MEGABYTE, message, numbered, receiver, useHarness } from './harness.js';

const CONNECT = Buffer.from([0x10, 12, 0, 4, ...Buffer.from('MQTT'), 4, 2, 0, 0, 0, 0]);

describe('embedded broker', () => {
  const harness = useHarness();
  const codesOf = (broker) => broker.refusals.map(({ code }) => code);

  async function running(options?) {
    const broker = await harness.embedded(options);
    broker.start();
    await connected(broker);
    return broker;
  }

  async function sendRaw(port, bytes) {
    const socket = connect(port, '127.0.0.1').on('error', () => {});
    await new Promise((resolve) => socket.end(bytes).resume().on('close', resolve));
  }

  describe('delivery', () => {
    for (const qos of [1, 2]) {
      it(`acknowledges QoS ${qos} only after every Receiver, and in arrival order`, async () => {
        const broker = await running();
        const first = receiver(broker, ['a/#', 'a/+'], { holding: true });
        const second = receiver(broker, ['a/b'], { holding: true });
        const client = await harness.client(broker.port);
        const acknowledged = [];
        for (const text of numbered(3)) client.publish('a/b', text, { qos }, () => acknowledged.push(text));

        await first.has(numbered(3));
        first.release();
        second.held[2].resolve();
        second.held[1].resolve();
        await sleep(100);
        assert.deepEqual(acknowledged, []);
        second.release();
        await eventually(() => assert.deepEqual(acknowledged, numbered(3)));
      });
    }

    it('has a rejected message sent again, marked as a repeat', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a'], { holding: true });
      const client = await harness.client(broker.port, {
        clientId: 'radio',
        clean: false,
        reconnectPeriod: 20,
      });
      const published = client.publishAsync('a', 'fix', { qos: 1 });
      await inbox.reaches(1);
      inbox.holding = false;
      inbox.held[0].reject(new Error('disk full'));
      await published;
      assert.deepEqual(
        inbox.messages.map(({ redelivered }) => redelivered),
        [false, true],
      );
      assert.equal(inbox.messages[0].packetId, inbox.messages[1].packetId);
      assert.deepEqual(broker.refusals, [
        { code: 'not_stored', message: 'A message on "a" was not stored: disk full' },
      ]);
    });

    it('keeps the sender of a QoS 0 message whose Receiver throws', async () => {
      const broker = await running();
      broker.subscribe(['bad'], () => {
        throw new Error('broken');
      });
      const client = await harness.client(broker.port);
      client.publish('bad', 'x');
      await client.publishAsync('good', 'y', { qos: 1 });
      assert.deepEqual(codesOf(broker), ['not_stored']);
    });

    it('receives a will, but not when it is the broker that leaves', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['status']);
      const will = (payload) => ({ will: { topic: 'status', payload, qos: 1 } });
      await harness.client(broker.port, will('stayed'));
      (await harness.client(broker.port, will('lost'))).stream.destroy();
      await inbox.reaches(1);
      await broker.stop();
      assert.deepEqual(inbox.texts(), ['lost']);
    });

    it('stops delivering to an ended subscription', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a']);
      await broker.publish(message('a', 'before'));
      inbox.unsubscribe();
      await broker.publish(message('a', 'after'));
      assert.deepEqual(inbox.texts(), ['before']);
    });

    it('acknowledges a commit that finishes while it stops', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a'], { holding: true });
      const published = (await harness.client(broker.port)).publishAsync('a', 'x', { qos: 1 });
      await inbox.reaches(1);
      const stopped = broker.stop();
      await sleep(20);
      inbox.release();
      await Promise.all([stopped, published]);
      await assert.rejects(broker.publish(message('a', 'late')), /not running/);
    });
  });

  describe('other subscribers', () => {
    it('get everything, whatever mix of QoS shares a commit', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a'], { holding: true });
      const subscriber = await harness.client(broker.port);
      await subscriber.subscribeAsync('#', { qos: 2 });
      const client = await harness.client(broker.port);
      const texts = numbered(60);
      texts
        .slice(0, 30)
        .forEach((text, index) => client.publish('a', text, { qos: index % 3, retain: index % 2 === 0 }));
      texts.slice(30).forEach((text, index) => broker.publish(message('a', text, { qos: index % 2 })));
      await inbox.reaches(60);
      inbox.release();
      await eventually(() =>
        assert.deepEqual(
          subscriber.texts.toSorted((a, b) => a - b),
          texts,
        ),
      );
    });

    for (const qos of [1, 2]) {
      it(`get a saved session's QoS ${qos} messages once, with overlapping filters`, async () => {
        const broker = await running();
        const publisher = await harness.client(broker.port);
        const publishAll = (texts) =>
          Promise.all(texts.map((text) => publisher.publishAsync('a/b', text, { qos })));
        const session = { clientId: 'logger', clean: false };
        const live = await harness.client(broker.port, session);
        await live.subscribeAsync(['a/#', 'a/+'], { qos });
        await publishAll(numbered(200));
        await eventually(() => assert.deepEqual(live.texts, numbered(200)));
        await live.subscribeAsync('round-trip');
        await live.endAsync();

        await publishAll(['while', 'away']);
        const back = await harness.client(broker.port, session);
        await eventually(() => assert.deepEqual(back.texts, ['while', 'away']));
        assert.deepEqual(broker.refusals, []);
      });
    }

    it('cannot make it queue or retain without limit', async () => {
      const broker = await running();
      const away = await harness.client(broker.port, { clientId: 'away', clean: false });
      await away.subscribeAsync('big/#', { qos: 1 });
      await away.endAsync();
      await broker.publish(message('small', 'kept', { retain: true }));
      for (const name of numbered(3))
        await broker.publish(message(`big/${name}`, Buffer.alloc(6 * MEGABYTE), { retain: true }));
      assert.deepEqual(codesOf(broker), ['session_full', 'retained_full', 'session_full']);

      const late = await harness.client(broker.port);
      await late.subscribeAsync(['big/2', 'small']);
      await eventually(() => assert.deepEqual(late.texts, ['kept']));
    });
  });

  describe('bounds', () => {
    it('holds thousands of messages for a stalled Receiver, then stops reading, and loses none', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a'], { holding: true });
      const texts = numbered(20_000).map((text) => text.padEnd(150));
      const client = await harness.client(broker.port);
      for (const text of texts) client.publish('a', text, { qos: 1 });
      await inbox.reaches(1);
      await sleep(300);
      inbox.held.splice(0).forEach(({ resolve }) => resolve());
      await eventually(() => assert.ok(inbox.held.length > 2000));
      await sleep(300);
      assert.ok(inbox.held.length < MAX_IN_FLIGHT + (2 * READ_AHEAD_BYTES) / 150);
      assert.ok(inbox.messages.length < texts.length);
      inbox.release();
      await inbox.reaches(texts.length);
      assert.deepEqual(inbox.texts(), texts);
    });

    it('shares its bound in bytes among connections, and still lets clients in', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['a'], { holding: true });
      for (let count = 1; count <= 6; count++) {
        (await harness.client(broker.port)).publish('a', Buffer.alloc(8 * MEGABYTE), { qos: 1 });
        await inbox.reaches(Math.min(count, 4));
      }
      await sleep(300);
      assert.equal(inbox.messages.length, 4);
      inbox.release();
      await inbox.reaches(6);
    });

    for (const qos of [0, 1, 2]) {
      it(`passes a large QoS ${qos} message, discards an oversized one, and carries on`, async () => {
        const broker = await running();
        const inbox = receiver(broker, ['#', '$SYS/fieldstation/#']);
        const client = await harness.client(broker.port);
        for (const bytes of [3 * MEGABYTE, MAX_PACKET_BYTES + 1, 4])
          await client.publishAsync('a', Buffer.alloc(bytes), { qos });
        await inbox.reaches(2);
        assert.deepEqual(
          inbox.messages.map(({ payload }) => payload.length),
          [3 * MEGABYTE, 4],
        );
        assert.deepEqual(codesOf(broker), ['too_large']);
      });
    }
  });

  describe('refusals', () => {
    it('checks the password, and never repeats it', async () => {
      const broker = await running({ username: 'site', password: 'secret-right' });
      await harness.client(broker.port, { username: 'site', password: 'secret-right' });
      await assert.rejects(harness.client(broker.port, { username: 'site', password: 'secret-wrong' }), {
        code: 4,
      });
      assert.deepEqual(codesOf(broker), ['bad_credentials']);
      assert.doesNotMatch(broker.refusals[0].message, /secret/);
    });

    it('tells an MQTT 5 client so, in MQTT 5', async () => {
      const broker = await running();
      await assert.rejects(harness.client(broker.port, { protocolVersion: 5 }), { code: 132 });
      assert.deepEqual(codesOf(broker), ['unsupported_version']);
      assert.match(broker.refusals[0].message, /MQTT 5.*3\.1\.1/);
    });

    it('protects $SYS', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['$SYS/#']);
      const client = await harness.client(broker.port);
      client.publish('$SYS/uptime', '0');
      await eventually(() => assert.equal(client.connected, false));
      await assert.rejects(broker.publish(message('$SYS/uptime', '0')), { code: 'reserved_topic' });
      assert.deepEqual([codesOf(broker), inbox.messages], [['reserved_topic'], []]);
    });

    it('says what a client speaks instead of MQTT', async () => {
      const broker = await running();
      await sendRaw(broker.port, 'GET / HTTP/1.1\r\n\r\n');
      await sendRaw(broker.port, Buffer.from([0x16, 3, 1, 0, 0]));
      assert.deepEqual(codesOf(broker), ['not_mqtt', 'not_mqtt']);
      assert.match(broker.refusals[0].message, /HTTP/);
      assert.match(broker.refusals[1].message, /TLS/);
    });

    it('survives noise before and after CONNECT', async () => {
      const broker = await running();
      const inbox = receiver(broker, ['after']);
      await holds(
        fc.asyncProperty(fc.nat(CONNECT.length * 2), fc.uint8Array({ maxLength: 60 }), (prefix, noise) =>
          sendRaw(broker.port, Buffer.concat([CONNECT.subarray(0, prefix), noise])),
        ),
      );
      await (await harness.client(broker.port)).publishAsync('after', 'well', { qos: 1 });
      assert.deepEqual(inbox.texts(), ['well']);
      assert.ok(codesOf(broker).includes('malformed'));
    });
  });

  describe('its port', () => {
    it('reports a busy port, and listens once it is free', async () => {
      const squatter = await harness.server(() => {});
      const broker = await harness.embedded({ port: squatter.port });
      broker.start();
      await failsWith(broker, new RegExp(`Port ${squatter.port} is in use.*--mqtt-port`));
      await assert.rejects(broker.publish(message('a', 'x')), /not running/);
      await squatter.close();
      await connected(broker);
    });

    it('explains a forbidden port', () => {
      const error = Object.assign(new Error('listen EACCES'), { code: 'EACCES' });
      assert.match(explainListenError(error, { host: '127.0.0.1', port: 88 }), /may not listen on port 88/);
    });

    it('is free again after a stop, even one during the start or with a mute client', async () => {
      const early = await harness.embedded();
      early.start();
      await early.stop();
      const broker = await running({ port: early.port });
      await once(
        connect(broker.port, '127.0.0.1').on('error', () => {}),
        'connect',
      );
      await broker.stop();
      assert.deepEqual((await running({ port: early.port })).statuses, [
        { state: 'connecting' },
        { state: 'connected' },
      ]);
    });
  });

  describe('with mosquitto_pub', () => {
    needsPrograms('mosquitto_pub');

    for (const qos of ['0', '1', '2']) {
      it(`takes every line at QoS ${qos} from a publisher that leaves at once`, async () => {
        const broker = await running();
        const inbox = receiver(broker, ['a']);
        const publishing = promisify(execFile)('mosquitto_pub', [
          '-h',
          '127.0.0.1',
          '-p',
          `${broker.port}`,
          '-q',
          qos,
          '-t',
          'a',
          '-l',
        ]);
        publishing.child.stdin.end(numbered(500).join('\n') + '\n');
        await publishing;
        await inbox.has(numbered(500));
      });
    }
  });
});
