/** A larger message is discarded as it streams in, acknowledged, and reported as `too_large`. */
export const MAX_PACKET_BYTES = 16 * 1024 * 1024;

/** For every packet that is not a message. It fits a CONNECT whose five fields all have their greatest length. */
export const MAX_CONTROL_PACKET_BYTES = 384 * 1024;

/** Reading stops while this many messages, or this many bytes of them, wait for their Receivers. */
export const MAX_IN_FLIGHT = 8192;
export const MAX_IN_FLIGHT_BYTES = 32 * 1024 * 1024;

/** How far one connection reads ahead of its parser. The embedded broker parses this much for one commit. */
export const READ_AHEAD_BYTES = 512 * 1024;

/** What the embedded broker keeps in memory for other clients: per saved session, for all of them, and retained. */
export const MAX_SESSION_BYTES = 8 * 1024 * 1024;
export const MAX_QUEUED_BYTES = 32 * 1024 * 1024;
export const MAX_RETAINED_BYTES = 16 * 1024 * 1024;
