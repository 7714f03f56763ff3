import type { SignInSettings } from '../../model/api/accounts.js';
import { MINUTE } from '../../model/time.js';

/** Every address that the user has never signed in from. */
export const STRANGERS = '*';

interface Failures {
  count: number;
  /** When they are forgotten, by the monotonic clock. */
  until: number;
}

/**
 * Counts each user's failures: apart for each address that they are known at, and together for all strangers, who
 * therefore lock out only each other. Only users who exist are counted, which bounds it.
 */
export class Lockouts {
  private readonly byUser = new Map<string, Map<string, Failures>>();

  constructor(private readonly settings: { value: SignInSettings }) {}

  isLocked(username: string, place: string): boolean {
    return this.locks(this.recent(username).get(place));
  }

  /** True if this failure locks the user out there. Failures during a lockout do not make it longer. */
  noteFailure(username: string, place: string): boolean {
    if (this.isLocked(username, place)) return false;
    const places = this.recent(username);
    const count = (places.get(place)?.count ?? 0) + 1;
    places.set(place, { count, until: performance.now() + this.settings.value.lockoutMinutes * MINUTE });
    this.byUser.set(username, places);
    return this.isLocked(username, place);
  }

  noteSuccess(username: string, place: string): void {
    this.byUser.get(username)?.delete(place);
  }

  /** When the user's last lockout ends, anywhere. */
  lockedUntil(username: string): number | undefined {
    const ends = [...this.recent(username).values()].filter(this.locks).map(({ until }) => until);
    return ends.length > 0 ? Date.now() + Math.round(Math.max(...ends) - performance.now()) : undefined;
  }

  unlock(username: string): void {
    this.byUser.delete(username);
  }

  private readonly locks = (failures?: Failures): boolean =>
    (failures?.count ?? 0) >= this.settings.value.lockoutAttempts;

  private recent(username: string): Map<string, Failures> {
    const places = this.byUser.get(username) ?? new Map<string, Failures>();
    for (const [place, { until }] of places) if (until <= performance.now()) places.delete(place);
    return places;
  }
}
