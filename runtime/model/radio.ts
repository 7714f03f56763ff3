// What a protocol supplies so that a radio can be reached over serial, TCP or BLE.
import type { RadioChannel } from './command.js';

export interface RadioIdentity {
  /** The radio's own entity. */
  self?: string;
  channels?: RadioChannel[];
}

/** What a session may do with its connection. After the session has stopped, all of it does nothing. */
export interface SessionPort {
  /** One message, without framing. A failure ends the connection. */
  write(message: Buffer): void;
  /**
   * Hands a message on to the journal, so it must hold no secret. The topic carries whatever a decoder needs to read
   * it later, with no session. Resolves after the commit.
   */
  deliver(topic: string, payload: Buffer): Promise<void>;
  /** The handshake is done. Call it again when the identity changes. */
  ready(identity: RadioIdentity): void;
  /** Ends the connection, which is then made afresh. */
  fail(cause: string): void;
  /** Returns a function that cancels it. */
  after(ms: number, work: () => void): () => void;
}

/** One connection's conversation: handshake, keep-alive and the order of requests. */
export interface RadioSession {
  start(): void;
  /** One message, without framing. */
  receive(message: Buffer): void;
  /** Resolves once written. Throws `InputError` for a message that the radio could not take. */
  send(message: Buffer, commandId?: string): Promise<void>;
  /** The radio has been silent: ask it something that it always answers. Absent where there is no such thing. */
  probe?(): void;
  /** Rejects what is waiting to be sent. The port still works during this call, for a goodbye. */
  stop(): void;
}

/** Finds messages in a stream of bytes that may hold anything between them. */
export interface Framer {
  push(bytes: Buffer): Buffer[];
  /** The stream has paused, so a frame that is still open was a false start: returns those that it was hiding. */
  flush(): Buffer[];
}

export interface BleProfile {
  service: string;
  write: string;
  notify: string;
  /** Where a notification only says that there are messages, this is read until it is empty. */
  drain?: string;
}

export interface RadioProtocol {
  name: string;
  baudRate: number;
  tcpPort?: number;
  ble?: BleProfile;
  /** Written to a stream, a moment before the session starts. */
  wakeUp?: Buffer;
  createFramer(): Framer;
  /** A message as it goes into a stream. */
  frame(message: Buffer): Buffer;
  createSession(port: SessionPort): RadioSession;
}
