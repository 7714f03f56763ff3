import type { EventEmitter } from 'node:events';
import type { LinkStatus } from '../link.js';
import type { AccessControl } from './access-control.js';

export interface IncomingMessage {
  topic: string;
  payload: Buffer;
  /** Set at QoS 1 and 2. */
  packetId?: number;
  /** The sender marked it as one that it has sent before (the DUP flag). */
  redelivered: boolean;
  /** An external broker had kept it, and sent it because we subscribed. */
  retained?: boolean;
}

export interface OutgoingMessage {
  topic: string;
  payload: Buffer;
  qos: 0 | 1;
  retain: boolean;
}

/**
 * Resolves once the message is safe on disk; only then is it acknowledged. It is called again without waiting, so
 * that many messages share one commit. If it rejects, the message is never acknowledged, and is sent again.
 */
export type Receiver = (message: IncomingMessage) => Promise<void>;

export interface BrokerEvents {
  status: [LinkStatus];
  /** Something was turned away, such as a client without a password: a counter's name and a line for the log. */
  refused: [code: string, message: string];
}

/** What the embedded broker and a connection to an external one both offer. Constructors do no I/O. */
export interface Broker extends EventEmitter<BrokerEvents> {
  /** Such as `mqtt://127.0.0.1:1883`. Never holds credentials. */
  readonly address: string;
  readonly status: LinkStatus;
  /** Whether other machines may connect without an account. Known only of the embedded broker. */
  readonly allowsAnonymous?: boolean;
  /** Only the embedded broker has these. */
  readonly access?: AccessControl;
  readonly tls?: { readonly address: string; readonly fault?: string };

  /** Listens or connects, and keeps trying with growing pauses. It never throws; calling it again does nothing. */
  start(): void;

  /**
   * Works before and after `start`. A message that matches several filters of one call is received once.
   * The returned function ends the subscription; after `stop` it leaves the broker's saved session as it is.
   */
  subscribe(filters: string[], receive: Receiver): () => void;

  /** Resolves when the broker has taken the message. Rejects, at once while disconnected, if it has not. */
  publish(message: OutgoingMessage): Promise<void>;

  /** For a link that has gone silent: connects and subscribes afresh, where there is a connection to renew. */
  refresh(): void;

  stop(): Promise<void>;
}
