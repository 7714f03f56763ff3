// What serial, TCP and BLE have in common. None of them knows a protocol.
import type { Duplex } from 'node:stream';

export interface TransportListener {
  data(bytes: Buffer): void;
  /** `cause` is one line for a person. It may be called more than once. */
  lost(cause: string): void;
}

export interface Transport {
  /** A stream of bytes needs framing. Otherwise each write and each `data` is one message. */
  readonly isStream: boolean;
  /** What it has reached, in the one spelling that every address of that device leads to. */
  readonly device: string;
  /** Nothing is heard before this. */
  listen(listener: TransportListener): void;
  /** Resolves when the system has taken the bytes. One write at a time. */
  write(bytes: Buffer): Promise<void>;
  setPaused(paused: boolean): void;
  /** A radio has answered as `self`. Returns why it is not the one that was meant, if it is not. */
  accept?(self: string | undefined): string | undefined;
  /** Never rejects. */
  close(): Promise<void>;
}

/** Opens a transport, or throws an error whose message names the cause and the fix. `signal` ends the radio. */
export type Dial = (signal: AbortSignal) => Promise<Transport>;

/** The devices that this process has open. Many radios let a new client evict the old, so two links would take turns. */
export const heldDevices = new Set<string>();

export function checkNotHeld(device: string): void {
  if (heldDevices.has(device))
    throw new Error(`${device} is in use by another radio of this gateway: give both the same address`);
}

/** The part of a transport that is the same for every stream. */
export function overStream(stream: Duplex): Pick<Transport, 'isStream' | 'write' | 'setPaused'> {
  return {
    isStream: true,
    write: (bytes) =>
      new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve()))),
    setPaused: (paused) => void (paused ? stream.pause() : stream.resume()),
  };
}
