// What the journal tells of the messages that MeshCore's observers and radios have sent.
import { type SqlBool, sql } from 'kysely';
import { entityOfKey, isKey } from '../../../protocols/meshcore/address.js';
import type { Store } from '../../../store/store.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import { Turns } from '../../../support/turns.js';
import { NODE_PREFIX } from './values.js';

/** No query looks further back than this. */
export const MAX_FRAMES = 50_000;
/** Frames before the newest so many have been through the flows, so their outcome no longer changes. */
const UNSETTLED_FRAMES = 5000;
const MAX_TOPICS = 10_000;

export const isMeshcoreTopic = sql<SqlBool>`lower(topic) like '%meshcore%'`;

export function observerIn(topic: string): string | undefined {
  const key = topic.split('/').findLast(isKey);
  return key && entityOfKey(key);
}

/** The result of a frame with no problem. Otherwise the problem's code is its result. */
export const POSITION = 'decoded';
export const NO_POSITION = 'decoded_no_location';

interface Latest {
  topic: string;
  time: number;
}

export class Tally {
  received = 0;
  parsed = 0;
  lastReceived?: Latest;
  lastParsed?: Latest;
  readonly results = new Map<string, number>();
  readonly topics = new BoundedMap<number>(MAX_TOPICS);

  add({ topic, result, count, time }: Latest & { result: string; count: number }): void {
    this.received += count;
    this.results.set(result, (this.results.get(result) ?? 0) + count);
    this.topics.set(topic, (this.topics.get(topic) ?? 0) + count);
    if (time >= (this.lastReceived?.time ?? 0)) this.lastReceived = { topic, time };
    if (result !== POSITION) return;
    this.parsed += count;
    if (time >= (this.lastParsed?.time ?? 0)) this.lastParsed = { topic, time };
  }

  copy(): Tally {
    const { results, topics, ...totals } = this as Tally;
    const copy = Object.assign(new Tally(), totals);
    results.forEach((count, result) => copy.results.set(result, count));
    topics.forEach((count, topic) => copy.topics.set(topic, count));
    return copy;
  }
}

/** It reads the journal only when it is asked, and then from where it stopped. */
export class Traffic {
  private readonly turns = new Turns();
  private readonly settled = new Tally();
  private settledSeq = 0;
  private readonly packetTopics = new BoundedMap<string>(MAX_TOPICS);
  private readonly heartbeats = new BoundedMap<number>(MAX_TOPICS);
  private topicsSeq = 0;

  constructor(private readonly store: Store) {}

  /** As of the last `readTopics`. */
  packetTopicOf(observer = ''): string | null {
    return this.packetTopics.get(observer) ?? null;
  }

  heartbeatOf(observer: string): number | undefined {
    return this.heartbeats.get(observer);
  }

  readTopics(): Promise<void> {
    return this.turns.take('topics', async () => {
      const { lastSeq } = this.store.journal;
      if (lastSeq === this.topicsSeq) return;
      const topics = await this.store.reader
        .selectFrom('journal')
        .select((eb) => ['topic', eb.fn.max('time').as('latest')])
        .where('seq', '>', Math.max(this.topicsSeq, lastSeq - MAX_FRAMES))
        .groupBy('topic')
        .orderBy('latest')
        .execute();
      this.topicsSeq = lastSeq;
      for (const { topic, latest } of topics) {
        const observer = observerIn(topic);
        if (observer && topic.endsWith('/internal')) this.heartbeats.set(observer, latest);
        else if (observer && /\/(packets|raw)$/.test(topic)) this.packetTopics.set(observer, topic);
      }
    });
  }

  tally(): Promise<Tally> {
    return this.turns.take('tally', async () => {
      const { lastSeq } = this.store.journal;
      const settledSeq = Math.max(this.settledSeq, lastSeq - UNSETTLED_FRAMES);
      await this.count(this.settled, Math.max(this.settledSeq, lastSeq - MAX_FRAMES), settledSeq);
      this.settledSeq = settledSeq;
      return this.count(this.settled.copy(), settledSeq, lastSeq);
    });
  }

  private async count(tally: Tally, afterSeq: number, lastSeq: number): Promise<Tally> {
    // The cast keeps the index on frames the one that is walked.
    const gavePosition = sql`exists (
      select 1 from observations
      where frame = journal.seq and cast(kind as text) = 'position' and entity like ${`${NODE_PREFIX}%`}
    )`;
    const result = sql<string>`case when ${gavePosition} then ${POSITION} else coalesce(code, ${NO_POSITION}) end`;
    const groups = await this.store.reader
      .selectFrom('journal')
      .leftJoin('frame_problems', 'frame', 'seq')
      .select((eb) => [
        'topic',
        result.as('result'),
        eb.fn.countAll<number>().as('count'),
        eb.fn.max('time').as('time'),
      ])
      .where('seq', '>', afterSeq)
      .where('seq', '<=', lastSeq)
      .where(isMeshcoreTopic)
      .groupBy(['topic', 'result'])
      .execute();
    groups.forEach((group) => tally.add(group));
    return tally;
  }
}
