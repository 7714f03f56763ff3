import { CLOUD_PING_MS } from '../model/cloud.js';
import { MINUTE, SECOND } from '../model/time.js';

const KB = 1024;
const MB = 1024 * KB;

export const RELAY_LIMITS = {
  /** Connections that have shown no token. A station that waits for its claim is one. */
  strangers: 500,
  /** All that a station may send before `auth_ok`, pings included. */
  strangerBytes: 16 * KB,
  /** For a TLS handshake, a request's headers, and a station's first message. */
  greetingMs: 10 * SECOND,
  wrongGuesses: 10,
  guessWindowMs: MINUTE,

  stations: 100,
  pingMs: CLOUD_PING_MS,
  /** One message from a station. The largest is a snapshot. */
  messageBytes: 16 * MB,
  /** What a station has been sent and has not read. */
  unreadBytes: 4 * MB,
  depth: 32,
  callMs: 15 * SECOND,
  /** How long the answer to a claim waits for the station to come back. */
  returnMs: 5 * SECOND,

  // For each station.
  openCalls: 100,
  listeners: 20,
  replayEvents: 10_000,
  replayBytes: 4 * MB,
};
export type RelayLimits = typeof RELAY_LIMITS;
