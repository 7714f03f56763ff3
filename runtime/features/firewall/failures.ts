import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { BoundedMap } from '../../support/bounded-map.js';

const MAX_NETWORKS = 2000;

/** Recent wrong guesses by network. A device that repeats one outdated password has made one guess. */
export class Failures {
  private readonly key = randomBytes(32);
  /** When each guess was last made, by a fingerprint that is too short and too private to reveal it. */
  private readonly guesses = new BoundedMap<Map<string, number>>(MAX_NETWORKS);

  /** Returns how many different guesses the network has made within the window. */
  add(network: string, windowMs: number, guess: string = randomUUID()): number {
    const now = performance.now();
    const recent = new Map([...(this.guesses.get(network) ?? [])].filter(([, at]) => now - at < windowMs));
    recent.set(createHmac('sha256', this.key).update(guess).digest().toString('base64', 0, 6), now);
    this.guesses.delete(network);
    this.guesses.set(network, recent);
    return recent.size;
  }

  forget(network: string): void {
    this.guesses.delete(network);
  }
}
