import type { LinkPacket, MeshLink, MeshPeer, MeshPeers } from '../../model/mesh.js';
import { DAY, HOUR, MINUTE } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { ordered, pairId } from './pairs.js';
import { type PairDocument, SavedPairs, type Shelf } from './saved-pairs.js';

export const MAX_LINKS = 20_000;
export const HISTORY_MS = DAY;
const RECENT_PACKETS = 3;
/** As in the store, the same bytes are a new packet after this long. */
const COPIES_WITHIN_MS = 10 * MINUTE;

type Bucket = [hour: number, forward: number, backward: number];

interface Tally {
  buckets: Bucket[];
  lastTime: number;
}

export interface LinkRecord extends PairDocument, Tally {
  /** Of the packets that anyone may know of. */
  inPublic?: Tally;
  snr?: number;
  /** The newest first. */
  recent: LinkPacket[];
}

/** One packet going from one node to the next. */
export interface Crossing {
  from: string;
  to: string;
  snr?: number;
  packet: LinkPacket;
  /** What its copies share, if not the packet's name. */
  transmission?: string;
  isPublic?: boolean;
}

function addTo(tally: Tally, time: number, isForward: boolean): void {
  const hour = Math.floor(time / HOUR);
  let bucket = tally.buckets.findLast(([start]) => start === hour);
  if (!bucket) tally.buckets.push((bucket = [hour, 0, 0]));
  bucket[isForward ? 1 : 2]++;
  tally.lastTime = Math.max(tally.lastTime, time);
}

function linkOf({ a, b, buckets, lastTime, snr }: Tally & Pick<LinkRecord, 'a' | 'b' | 'snr'>): MeshLink {
  let [forward, backward] = [0, 0];
  for (const bucket of buckets) {
    forward += bucket[1];
    backward += bucket[2];
  }
  return { a, b, forward, backward, lastTime, snr };
}

/** Who has heard whom within the last day, counted by the hour. */
export class Links {
  readonly records: SavedPairs<LinkRecord>;
  /** When each packet was counted on each link. */
  private readonly counted = new BoundedMap<number>();
  /** The newest packet in each record as it was read from the disk. */
  private readonly restoredUpTo = new WeakMap<LinkRecord, number>();

  constructor(
    private readonly onChange: (a: string, b: string) => void,
    shelf?: Shelf<LinkRecord>,
  ) {
    this.records = new SavedPairs(MAX_LINKS, shelf, ({ a, b }) => onChange(a, b));
  }

  async load(): Promise<void> {
    await this.records.load();
    for (const record of this.records.all()) this.restoredUpTo.set(record, record.lastTime);
  }

  all(): MeshLink[] {
    return this.records.all().map(linkOf);
  }

  /** As they would be if only public packets had been heard. */
  allInPublic(): MeshLink[] {
    return this.records
      .all()
      .flatMap(({ a, b, inPublic }) => (inPublic ? linkOf({ a, b, ...inPublic }) : []));
  }

  get(one: string, other: string): MeshLink | undefined {
    const record = this.records.get(one, other);
    return record && linkOf(record);
  }

  peers(id: string, isShown: (peer: string) => boolean): MeshPeers {
    const links = this.records.of(id).map(linkOf);
    const side = (outgoing: boolean): MeshPeer[] =>
      links
        .map(({ a, b, forward, backward, lastTime }) => ({
          entity: a === id ? b : a,
          count: (a === id) === outgoing ? forward : backward,
          lastTime,
        }))
        .filter(({ entity, count }) => count > 0 && isShown(entity))
        .sort((one, other) => other.count - one.count);
    return { incoming: side(false), outgoing: side(true) };
  }

  /** False if the packet has been counted on this link already. `replay` says that a crash may have come between. */
  count({ from, to, snr, packet, transmission, isPublic }: Crossing, replay: boolean): boolean {
    const { time } = packet;
    const [a, b] = ordered(from, to);
    const record = this.records.get(a, b) ?? {
      id: pairId(a, b),
      a,
      b,
      lastTime: time,
      buckets: [],
      recent: [],
    };
    const key = `${record.id}${from === a ? '>' : '<'}${transmission ?? packet.packet}`;
    if (Math.abs(time - (this.counted.get(key) ?? -Infinity)) < COPIES_WITHIN_MS) return false;
    this.counted.set(key, time);
    if (this.wasSaved(record, packet, replay)) return false;

    addTo(record, time, from === a);
    if (isPublic) addTo((record.inPublic ??= { buckets: [], lastTime: time }), time, from === a);
    if (time === record.lastTime) {
      record.snr = snr ?? record.snr;
      record.recent = [packet, ...record.recent.slice(0, RECENT_PACKETS - 1)];
    }
    this.records.set(record);
    this.onChange(a, b);
    return true;
  }

  /** Old hours are not written back: they are dropped again after the next start. */
  expire(now: number): void {
    const cutOff = now - HISTORY_MS;
    const isCurrent = ([hour]: Bucket): boolean => (hour + 1) * HOUR > cutOff;
    for (const record of this.records.all()) {
      if (record.lastTime <= cutOff) this.records.delete(record);
      else if (!record.buckets.every(isCurrent)) {
        for (const tally of [record, record.inPublic])
          if (tally) tally.buckets = tally.buckets.filter(isCurrent);
        this.onChange(record.a, record.b);
      }
    }
  }

  forget(id: string): void {
    for (const record of this.records.of(id)) this.records.delete(record);
    const isOthers = ({ origin, receiver }: LinkPacket): boolean => origin !== id && receiver !== id;
    for (const record of this.records.all()) {
      if (record.recent.every(isOthers)) continue;
      record.recent = record.recent.filter(isOthers);
      this.records.set(record);
    }
  }

  private wasSaved(record: LinkRecord, { time, packet }: LinkPacket, replay: boolean): boolean {
    const upTo = this.restoredUpTo.get(record);
    if (upTo === undefined) return false;
    if (replay && time <= upTo) return true;
    return record.recent.some(
      (saved) => saved.packet === packet && saved.time <= upTo && time - saved.time < COPIES_WITHIN_MS,
    );
  }
}
