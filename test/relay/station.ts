import assert from 'node:assert/strict';
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { eventually } from '../support/environment.js';
import { openRelay } from '../support/relay.js';

export const CODE = { chipId: 'chip-1', claimSecret: 'the-secret-on-the-sticker' };

/** Makes an `openRelay` whose relays stop after each test. */
export function useRelays() {
  const running = [];
  afterEach(() => Promise.all(running.splice(0).map((relay) => relay.stop())));
  const keep = (relay) => {
    running.push(relay);
    return { ...relay, restart: (changes?) => relay.stop().then(() => relay.restart(changes).then(keep)) };
  };
  return (options?) => openRelay(options).then(keep);
}

/** A station's socket, driven by the test. */
export async function dial(relay, greeting?, options = {}) {
  const socket = new WebSocket(`${relay.url}/ws/station`, options);
  const inbox = [];
  socket.on('message', (data) => inbox.push(JSON.parse(String(data)))).on('error', () => {});
  const closed = new Promise((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  const send = (message) => socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  if (greeting) send(greeting);
  return {
    ...{ socket, inbox, closed, send },
    async next() {
      while (inbox.length === 0) await once(socket, 'message');
      return inbox.shift();
    },
    /** Resolves when the relay has read all that was sent. */
    async flush() {
      socket.ping();
      await once(socket, 'pong');
    },
  };
}

export async function waitForClaim(relay, code = CODE, options = {}) {
  const station = await dial(relay, { type: 'claim_handshake', ...code }, options);
  await station.flush();
  return station;
}

export async function signIn(relay, stationToken) {
  const station = await dial(relay, { type: 'station_auth', stationToken });
  assert.deepEqual(await station.next(), { type: 'auth_ok' });
  return station;
}

/** A station that is claimed and online. */
export async function link(relay, code = CODE) {
  const waiting = await waitForClaim(relay, code);
  const { stationId: id } = await relay.api('claim', { body: code });
  const { stationToken: token } = await waiting.next();
  waiting.socket.close();
  return { id, token, ...(await signIn(relay, token)) };
}

export const goesOffline = (relay, id) =>
  eventually(async () => assert.equal((await relay.api(id)).online, false));

export const statusOf = async (relay, path, options?) => (await relay.request(path, options)).status;
