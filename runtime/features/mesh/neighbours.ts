import type { NeighbourPair } from '../../model/api/mesh.js';
import type { MeshNeighbours } from '../../model/mesh.js';
import { DAY } from '../../model/time.js';
import { ordered, pairId, Pairs } from './pairs.js';
import { type PairDocument, SavedPairs, type Shelf } from './saved-pairs.js';

export const MAX_LEARNED = 20_000;
export const MAX_MANUAL = 5000;
const MOST_PACKETS = 100;
const LEARNED_FOR_MS = 2 * DAY;
const AUTOMATIC_FOR_MS = 7 * DAY;
const AUTOMATIC_AFTER = { packets: 3, knownForMs: 7 * DAY };

export interface LearnedPair extends PairDocument {
  count: number;
  automatic?: true;
}

/** How much a pair counts for. It has a ceiling, so that an old habit of the mesh does not drown a new one. */
export const strengthOf = ({ count, automatic }: LearnedPair): number =>
  Math.min(count, MOST_PACKETS) * (automatic ? 2 : 1);

/** Which MeshCore nodes hear each other: as a person said, and as paths have proved. */
export class Neighbours {
  readonly manual = new Pairs<NeighbourPair>();
  readonly learned: SavedPairs<LearnedPair>;
  private readonly strengths = new Map<string, number>();

  constructor(shelf?: Shelf<LearnedPair>) {
    this.learned = new SavedPairs(MAX_LEARNED, shelf, (pair) => this.tally(pair, -1));
  }

  async load(): Promise<void> {
    await this.learned.load();
    for (const pair of this.learned.all()) this.tally(pair, 1);
  }

  /** Of a node's learned pairs. */
  strengthAround(id: string): number {
    return this.strengths.get(id) ?? 0;
  }

  all(): MeshNeighbours[] {
    const manual = this.manual.all().map(({ a, b }): MeshNeighbours => {
      const { count = 0, lastTime } = this.learned.get(a, b) ?? {};
      return { a, b, kind: 'manual', count, lastTime };
    });
    const learned = this.learned
      .all()
      .filter(({ a, b }) => !this.manual.get(a, b))
      .map(({ a, b, count, lastTime, automatic }): MeshNeighbours => ({
        a,
        b,
        kind: automatic ? 'automatic' : 'learned',
        count,
        lastTime,
      }));
    return [...manual, ...learned.reverse()];
  }

  /** `knownSince` is when the newer of the two was first heard. */
  teach(one: string, other: string, time: number, knownSince: number): void {
    const [a, b] = ordered(one, other);
    const pair = this.learned.get(a, b) ?? { id: pairId(a, b), a, b, lastTime: time, count: 0 };
    this.tally(pair, -1);
    pair.count++;
    pair.lastTime = Math.max(pair.lastTime, time);
    if (pair.count >= AUTOMATIC_AFTER.packets && time - knownSince >= AUTOMATIC_AFTER.knownForMs)
      pair.automatic = true;
    this.tally(pair, 1);
    this.learned.set(pair);
  }

  unlearn(id: string): void {
    for (const pair of this.learned.of(id)) this.learned.delete(pair);
  }

  expire(now: number): void {
    for (const pair of this.learned.all())
      if (now - pair.lastTime > (pair.automatic ? AUTOMATIC_FOR_MS : LEARNED_FOR_MS))
        this.learned.delete(pair);
  }

  private tally(pair: LearnedPair, sign: 1 | -1): void {
    const change = sign * strengthOf(pair);
    for (const id of [pair.a, pair.b]) {
      const strength = this.strengthAround(id) + change;
      if (strength > 0) this.strengths.set(id, strength);
      else this.strengths.delete(id);
    }
  }
}
