import type { Refusal } from '../../model/api/firewall.js';
import { DAY } from '../../model/time.js';
import { networkOf } from '../../support/addresses.js';
import { BoundedMap } from '../../support/bounded-map.js';

const MAX_REFUSALS = 200;
const MAX_PROXIES = 5;

/** What the firewall has seen lately. It stays in memory, so that a flood does not wear the disk. */
export class Sightings {
  private readonly refused = new BoundedMap<Refusal>(MAX_REFUSALS);
  /** When each was last seen. */
  private readonly proxies = new BoundedMap<number>(MAX_PROXIES);

  /** Repeats share a line, so that one visitor cannot push out the others. */
  noteRefusal(refusal: Omit<Refusal, 'count' | 'time'>): void {
    const key = `${networkOf(refusal.address)} ${refusal.reason} ${refusal.door}`;
    const count = (this.refused.get(key)?.count ?? 0) + 1;
    this.refused.delete(key);
    this.refused.set(key, { ...refusal, count, time: Date.now() });
  }

  noteUntrustedProxy(address: string): void {
    this.proxies.set(address, performance.now());
  }

  refusals(): Refusal[] {
    return [...this.refused.values()].reverse();
  }

  untrustedProxies(): string[] {
    return [...this.proxies].filter(([, at]) => performance.now() - at < DAY).map(([address]) => address);
  }
}
