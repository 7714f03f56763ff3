import { MINUTE, SECOND } from '../../model/time.js';

export const TIMING = {
  connectMs: 15 * SECOND,
  retry: { firstMs: 500, maxMs: 15 * SECOND },
  /** A connection that ends sooner counts as a failure, so that the pauses keep growing. */
  steadyMs: 10 * SECOND,
  /** Between the protocol's wake-up bytes and its first message. */
  wakeMs: 100,
  /** The longest silence during a handshake. A board that restarts when its port opens needs much of it. */
  handshakeMs: 20 * SECOND,
  /** The longest handshake. A large list of nodes is slow over BLE. */
  longestHandshakeMs: 3 * MINUTE,
  probeAfterMs: MINUTE,
  probeAnswerMs: 15 * SECOND,
  /** For a protocol that has no probe. */
  reopenAfterMs: 30 * MINUTE,
  /** A pause in the stream after which an open frame was a false start. */
  flushAfterMs: SECOND,
  writeMs: 10 * SECOND,
  goodbyeMs: 500,
};
export type Timing = typeof TIMING;
