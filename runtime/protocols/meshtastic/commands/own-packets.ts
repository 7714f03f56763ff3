import { randomInt } from 'node:crypto';
import { REPEAT_WINDOW_MS } from '../../../model/fact-ids.js';
import { RecentMap } from '../../shared/recent-map.js';

const MAX_PACKETS = 10_000;
const MAX_TEXTS = 200;

/** What we have sent. Decoders share one, since what leaves by a radio may come back by MQTT. */
export class OwnPackets {
  private readonly senders = new RecentMap<number, number>(MAX_PACKETS);
  private readonly standIns = new Set<number>();
  private readonly textTimes = new RecentMap<string, number>(MAX_TEXTS);

  /** An id that is used twice is dropped as a repeat, and gives away both contents. */
  newId(from: number): number {
    let id;
    do id = randomInt(1, 2 ** 32);
    while (this.senders.get(id) !== undefined);
    this.senders.set(id, from);
    return id;
  }

  has(from: number, id: number): boolean {
    return this.senders.get(id) === from;
  }

  /** A number that we send under, and that is no radio's. */
  addStandIn(node: number): void {
    this.standIns.add(node);
  }

  isStandIn(node: number): boolean {
    return this.standIns.has(node);
  }

  /** A gateway that is given a text as JSON chooses the packet's id itself. */
  addText(gateway: number, text: string, time: number): void {
    this.textTimes.set(`${gateway}/${text}`, time);
  }

  hasText(from: number, text: string, time: number): boolean {
    return Math.abs(time - (this.textTimes.get(`${from}/${text}`) ?? Infinity)) < REPEAT_WINDOW_MS;
  }
}
