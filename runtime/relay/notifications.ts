import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { hashToken } from '../features/accounts/tokens.js';
import type { EventStamp, RpcRequest } from '../model/cloud.js';
import type { RelayLimits } from './limits.js';

export interface Held {
  json: string;
  bytes: number;
  /** The hash of its `eventId`. */
  key?: string;
  /** The station's own number for it. */
  seq?: number;
}

/** A station's latest notifications, each once, numbered from 0 in the order of arrival. They live in memory only. */
export class Notifications extends EventEmitter<{ add: []; end: [] }> {
  /** Tells these numbers from those that were given before a restart. */
  readonly run = randomBytes(4).toString('hex');
  private readonly held = new Map<number, Held>();
  private readonly keys = new Set<string>();
  private bytes = 0;
  private count = 0;

  constructor(private readonly limits: RelayLimits) {
    super();
    this.setMaxListeners(limits.listeners);
  }

  get oldest(): number {
    return this.count - this.held.size;
  }

  get next(): number {
    return this.count;
  }

  at(number: number): Held | undefined {
    return this.held.get(number);
  }

  add({ method, params }: RpcRequest): void {
    const { eventId, seq } = Object(params) as Partial<EventStamp>;
    const key = typeof eventId === 'string' ? hashToken(eventId) : undefined;
    if (key && this.keys.has(key)) return;
    if (key) this.keys.add(key);
    const json = JSON.stringify({ method, params });
    const bytes = Buffer.byteLength(json);
    this.held.set(this.count++, {
      json,
      bytes,
      key,
      seq: Number.isSafeInteger(seq) && seq! > 0 ? seq : undefined,
    });
    this.bytes += bytes;
    this.emit('add');
    while (this.held.size > this.limits.replayEvents || this.bytes > this.limits.replayBytes)
      this.dropOldest();
  }

  private dropOldest(): void {
    const { bytes, key } = this.held.get(this.oldest)!;
    this.held.delete(this.oldest);
    this.bytes -= bytes;
    if (key) this.keys.delete(key);
  }
}
