import { InputError } from '../model/errors.js';
import { SECOND } from '../model/time.js';
import { BoundedMap } from '../support/bounded-map.js';
import type { RelayLimits } from './limits.js';

/** Counts wrong guesses only. A limiter of requests would count streams and slow calls for as long as they are open. */
export class Guesses {
  private readonly wrong = new BoundedMap<{ count: number; until: number }>();

  constructor(private readonly limits: RelayLimits) {}

  /** Throws while `guesser` has none left. */
  admit(guesser: string): void {
    const record = this.recordOf(guesser);
    if (record.count < this.limits.wrongGuesses) return;
    const seconds = Math.ceil((record.until - performance.now()) / SECOND);
    throw new InputError('rate_limited', `Too many wrong guesses; wait ${seconds} s`);
  }

  countWrong(guesser: string): void {
    const { count, until } = this.recordOf(guesser);
    this.wrong.set(guesser, { count: count + 1, until });
  }

  private recordOf(guesser: string): { count: number; until: number } {
    const now = performance.now();
    const record = this.wrong.get(guesser);
    return record && record.until > now ? record : { count: 0, until: now + this.limits.guessWindowMs };
  }
}
