import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_IN_FLIGHT, MAX_PACKET_BYTES, READ_AHEAD_BYTES } from '../../../runtime/links/mqtt/limits.js';
import { eventually } from '../../support/environment.js';
import { needsPrograms } from '../../support/programs.js';
import { connected, MEGABYTE, message, numbered, receiver, useHarness } from './harness.js';

const VARIANTS = [
  { name: 'MQTT 3.1.1', protocolVersion: 4 },
  { name: 'MQTT 5', protocolVersion: 5 },
  { name: 'MQTT 3.1.1 over WebSocket', protocolVersion: 4, webSocket: true },
];

describe('external broker: delivery', () => {
  needsPrograms('mosquitto');
  const harness = useHarness();

  async function subscribed(url, filters, { holding = false, ...options } = {}) {
    const broker = harness.external(url, options);
    const inbox = receiver(broker, filters, { holding });
    broker.start();
    await connected(broker);
    return { broker, inbox };
  }

  for (const { name, protocolVersion, webSocket } of VARIANTS) {
    describe(name, () => {
      let mosquitto, publisher;
      const open = (filters, options = {}) =>
        subscribed(mosquitto.url, filters, { protocolVersion, ...options });
      const publishAll = (texts, options = {}, topic = 'a/b') =>
        Promise.all(texts.map((text) => publisher.publishAsync(topic, text, { qos: 1, ...options })));
      const acknowledgedIds = () =>
        [...mosquitto.log().matchAll(/Received PUBACK from gateway \(Mid: (\d+)/g)].map(([, id]) =>
          Number(id),
        );

      beforeEach(async () => {
        mosquitto = await harness.mosquitto({ webSocket, config: ['log_type all'] });
        publisher = await harness.client(mosquitto.port);
      });

      // This guards the behaviour of mqtt.js that deferred acknowledgement leans on.
      for (const qos of [1, 2]) {
        it(`reads on without acknowledging, then acknowledges once and in order (publisher at QoS ${qos})`, async () => {
          const { inbox } = await open(['a/#'], { holding: true });
          await publishAll(numbered(5), { qos });
          await inbox.has(numbered(5));
          inbox.held.slice(1).forEach(({ resolve }) => resolve());
          await sleep(100);
          assert.deepEqual(acknowledgedIds(), []);
          inbox.release();
          await eventually(() =>
            assert.deepEqual(
              acknowledgedIds(),
              inbox.messages.map(({ packetId }) => packetId),
            ),
          );
        });
      }

      it('gets a rejected message again, with those behind it but not those before', async () => {
        const { broker, inbox } = await open(['a/#'], { holding: true });
        await publishAll(numbered(3));
        await inbox.reaches(3);
        inbox.held[1].reject(new Error('disk full'));
        inbox.release();
        await inbox.has(['0', '1', '2', '1', '2']);
        assert.equal(inbox.messages[3].redelivered, true);
        assert.ok(broker.statuses.some(({ detail }) => detail === 'Messages cannot be stored: disk full'));
      });

      it("gets the saved session's backlog after a restart", async () => {
        const before = await open(['a/#']);
        await publishAll(['seen']);
        await before.inbox.reaches(1);
        await before.broker.stop();
        before.inbox.unsubscribe();
        await publishAll(numbered(300));
        await (await open(['a/#'])).inbox.has(numbered(300));
      });

      it('receives a message once although two filters match, and a true repeat twice', async () => {
        const { broker, inbox } = await open(['a/+', '+/b']);
        for (const text of ['same', 'same', 'last']) await broker.publish(message('a/b', text));
        await inbox.has(['same', 'same', 'last']);
      });

      it('acknowledges and reports what an old filter brings', async () => {
        await (await open(['old/#'])).broker.stop();
        await publishAll(['stale'], {}, 'old/x');
        const { broker } = await open(['a/#']);
        await eventually(() => assert.equal(acknowledgedIds().length, 1));
        assert.equal(broker.refusals[0].code, 'no_receiver');
        assert.match(broker.refusals[0].message, /"old\/x"/);
      });

      // Mosquitto 2.0.11 would take minutes to send these over WebSocket; websocket.test.ts covers that.
      if (webSocket) return;
      it('passes a large message, discards an oversized one for good, and carries on', async () => {
        const { broker, inbox } = await open(['#']);
        await publishAll([3 * MEGABYTE, MAX_PACKET_BYTES + 1, 4].map((bytes) => Buffer.alloc(bytes)));
        await eventually(() => assert.equal(acknowledgedIds().length, 3), 20_000);
        assert.deepEqual(
          inbox.messages.map(({ payload }) => payload.length),
          [3 * MEGABYTE, 4],
        );
        assert.deepEqual(
          broker.refusals.map(({ code }) => code),
          ['too_large'],
        );
        assert.equal(broker.statuses.length, 2);
      });
    });
  }

  for (const protocolVersion of [4, 5]) {
    it(`does not get retained messages again on a reconnect (version ${protocolVersion})`, async () => {
      const mosquitto = await harness.mosquitto();
      const publisher = await harness.client(mosquitto.port);
      await publisher.publishAsync('a', 'retained', { qos: 1, retain: true });
      const relay = await harness.relay(mosquitto.port);
      const { broker, inbox } = await subscribed(relay.url, ['a'], { protocolVersion });
      await inbox.reaches(1);
      await broker.publish(message('round-trip', ''));
      relay.cut();
      await eventually(() => assert.equal(broker.statuses.length, 4));
      await broker.publish(message('a', 'live'));
      await inbox.has(['retained', 'live']);
    });
  }

  it('keeps a shared filter until its last subscription ends', async () => {
    const mosquitto = await harness.mosquitto({ config: ['log_type all'] });
    const { broker, inbox } = await subscribed(mosquitto.url, ['a']);
    const other = receiver(broker, ['a', 'b']);
    inbox.unsubscribe();
    await broker.publish(message('a', '1'));
    await broker.publish(message('b', '2'));
    await other.has(['1', '2']);
    assert.deepEqual(inbox.messages, []);
    assert.doesNotMatch(mosquitto.log(), /UNSUBSCRIBE/);
    other.unsubscribe();
    await eventually(() => assert.equal(mosquitto.log().match(/Received UNSUBSCRIBE/g).length, 2));
  });

  it("writes a commit's acknowledgements in one piece", async () => {
    const relay = await harness.relay((await harness.mosquitto()).port);
    const { broker, inbox } = await subscribed(relay.url, ['a'], { holding: true, protocolVersion: 5 });
    await Promise.all(numbered(500).map((text) => broker.publish(message('a', text))));
    await inbox.reaches(500);
    relay.sent.length = 0;
    inbox.release();
    await eventually(() =>
      assert.deepEqual(
        relay.sent.map(({ length }) => length),
        [500 * 4],
      ),
    );
  });

  it('never acknowledges on a new connection what arrived on an old one', async () => {
    const mosquitto = await harness.mosquitto({ config: ['log_type all'] });
    const relay = await harness.relay(mosquitto.port);
    const { broker, inbox } = await subscribed(relay.url, ['a'], { holding: true });
    await broker.publish(message('a', 'x'));
    await inbox.reaches(1);
    relay.cut();
    await inbox.reaches(2);
    inbox.held[0].resolve();
    await sleep(100);
    assert.doesNotMatch(mosquitto.log(), /Received PUBACK/);
    inbox.release();
    await eventually(() => assert.match(mosquitto.log(), /Received PUBACK/));
  });

  it('stops reading for a stalled Receiver, outlasts its keepalive, and loses nothing', async () => {
    const mosquitto = await harness.mosquitto({ config: ['max_inflight_messages 0'] });
    const { broker, inbox } = await subscribed(mosquitto.url, ['a'], { holding: true, keepaliveS: 2 });
    const texts = numbered(16_000).map((text) => text.padEnd(150));
    const publisher = await harness.client(mosquitto.port);
    for (const text of texts) publisher.publish('a', text);
    await inbox.reaches(MAX_IN_FLIGHT);
    await sleep(5500);
    assert.ok(inbox.messages.length < MAX_IN_FLIGHT + (2 * READ_AHEAD_BYTES) / 150);
    inbox.release();
    await inbox.reaches(texts.length);
    assert.deepEqual(inbox.texts(), texts);
    assert.equal(broker.statuses.length, 2);
  });
});
