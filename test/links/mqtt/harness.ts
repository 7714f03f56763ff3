import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import mqtt from 'mqtt';
import { EmbeddedBroker } from '../../../runtime/links/mqtt/embedded-broker.js';
import { ExternalBroker } from '../../../runtime/links/mqtt/external-broker.js';
import { eventually, freePort } from '../../support/environment.js';
import { startMosquitto } from '../../support/mosquitto.js';

export const MEGABYTE = 1024 * 1024;

export const numbered = (count) => Array.from({ length: count }, (_, index) => String(index));

export const message = (topic, text, options = {}) => ({
  topic,
  payload: Buffer.from(text),
  qos: 1,
  retain: false,
  ...options,
});

export const connected = (broker) =>
  eventually(() => assert.equal(broker.status.state, 'connected', broker.status.detail));

export const failsWith = (broker, cause) =>
  eventually(() => {
    assert.equal(broker.status.state, 'disconnected');
    assert.match(broker.status.detail, cause);
  });

/** A subscription that notes what it gets. While `holding`, each message waits in `held` to be resolved or rejected. */
export function receiver(broker, filters, { holding = false } = {}) {
  const inbox = {
    holding,
    messages: [],
    held: [],
    texts: () => inbox.messages.map(({ payload }) => payload.toString()),
    has: (texts) => eventually(() => assert.deepEqual(inbox.texts(), texts)),
    reaches: (count) =>
      eventually(() => assert.ok(inbox.messages.length >= count, `${inbox.messages.length} of ${count}`)),
    release() {
      inbox.holding = false;
      for (const { resolve } of inbox.held.splice(0)) resolve();
    },
    unsubscribe: broker.subscribe(filters, async (incoming) => {
      inbox.messages.push(incoming);
      if (inbox.holding) await new Promise((resolve, reject) => inbox.held.push({ resolve, reject }));
    }),
  };
  return inbox;
}

/** Call inside `describe`. Makes brokers and clients, and stops them after each test. */
export function useHarness() {
  const cleanUps = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });

  /** Adds `refusals` and `statuses`, which gather the broker's events. */
  function watched(broker) {
    const refusals = [];
    const statuses = [];
    broker.on('refused', (code, message) => refusals.push({ code, message }));
    broker.on('status', (status) => statuses.push(status));
    cleanUps.push(() => broker.stop());
    return Object.assign(broker, { refusals, statuses });
  }

  return {
    async mosquitto(options?) {
      const mosquitto = await startMosquitto(options);
      cleanUps.push(() => mosquitto.stop());
      return mosquitto;
    },

    embedded: async (options = {}) => {
      const port = options.port ?? (await freePort());
      return Object.assign(watched(new EmbeddedBroker({ host: '127.0.0.1', port, ...options })), { port });
    },

    external: (url, options = {}) =>
      watched(new ExternalBroker({ url, clientId: 'gateway', protocolVersion: 4, ...options })),

    /** A real client. `texts` gathers the payloads that it receives. */
    async client(port, options = {}) {
      const client = mqtt.connect({ host: '127.0.0.1', port, reconnectPeriod: 0, ...options });
      const texts = [];
      client.on('message', (_topic, payload) => texts.push(payload.toString()));
      cleanUps.push(() => client.endAsync(true));
      await once(client, 'connect');
      return Object.assign(client, { texts });
    },

    async server(onConnection, port = 0) {
      const sockets = [];
      const server = createServer((socket) => {
        sockets.push(socket.on('error', () => {}));
        onConnection(socket);
      });
      await once(server.listen(port, '127.0.0.1'), 'listening');
      const close = () => {
        for (const socket of sockets) socket.destroy();
        return new Promise((resolve) => server.close(resolve));
      };
      cleanUps.push(close);
      return { port: server.address().port, close };
    },

    /** A relay to `port`. It notes what the client writes, and can go dead without closing, as a lost route does. */
    async relay(port) {
      const sent = [];
      const pairs = [];
      const server = await this.server((near) => {
        const far = connect(port, '127.0.0.1').on('error', () => {});
        near.on('data', (bytes) => sent.push(bytes)).on('close', () => far.destroy());
        near.pipe(far).pipe(near);
        pairs.push([near, far]);
      });
      const goDead = () => pairs.splice(0).forEach((pair) => pair.forEach((socket) => socket.unpipe()));
      const cut = () => pairs.splice(0).forEach(([near]) => near.destroy());
      return { url: `mqtt://127.0.0.1:${server.port}`, sent, goDead, cut };
    },
  };
}
