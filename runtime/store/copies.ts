import { neighbouringWindows, REPEAT_WINDOW_MS, windowOf } from '../model/fact-ids.js';
import { BoundedMap } from '../support/bounded-map.js';
import type { Db } from './database.js';

interface Fact {
  row: { id: string; time: number };
}

const IDS_PER_QUERY = 2048;

async function hasIdsIn(db: Db, window: string): Promise<boolean> {
  const first = await db
    .selectFrom('observations')
    .select('id')
    .where('id', '>', window)
    .orderBy('id')
    .limit(1)
    .executeTakeFirst();
  return first?.id.startsWith(window) ?? false;
}

/** Knows which windows hold any id. It asks the database once for each, since every commit needs the answer. */
export class OccupiedWindows {
  private readonly known = new BoundedMap<boolean>();

  /** For each window that is about to be written, those next to it that hold anything. */
  async around(db: Db, windows: Set<string>): Promise<Map<string | undefined, string[]>> {
    for (const window of windows) this.known.set(window, true);
    const neighbours = new Map<string | undefined, string[]>();
    for (const window of windows) {
      const occupied: string[] = [];
      for (const other of neighbouringWindows(window)) {
        if (!this.known.has(other)) this.known.set(other, await hasIdsIn(db, other));
        if (this.known.get(other)) occupied.push(other);
      }
      neighbours.set(window, occupied);
    }
    return neighbours;
  }
}

/** Drops the facts that are stored, or earlier in the list, under an id of a neighbouring window. */
export async function withoutCopies<Item extends Fact>(
  db: Db,
  facts: Item[],
  occupied: OccupiedWindows,
): Promise<Item[]> {
  const windows = facts.map(({ row: { id } }) => windowOf(id));
  const neighbours = await occupied.around(db, new Set(windows.filter((window) => window !== undefined)));
  if (![...neighbours.values()].some(({ length }) => length > 0)) return facts;

  const otherIds = facts.map(({ row: { id } }, index) => {
    const window = windows[index];
    return neighbours.get(window)?.map((other) => other + id.slice(window!.length)) ?? [];
  });
  const wanted = otherIds.flat();
  const times = new Map<string, number>();
  for (let start = 0; start < wanted.length; start += IDS_PER_QUERY) {
    const ids = wanted.slice(start, start + IDS_PER_QUERY);
    const found = await db.selectFrom('observations').select(['id', 'time']).where('id', 'in', ids).execute();
    found.forEach(({ id, time }) => times.set(id, time));
  }
  return facts.filter(({ row: { id, time } }, index) => {
    const isCopy = otherIds[index]!.some(
      (other) => Math.abs((times.get(other) ?? Infinity) - time) <= REPEAT_WINDOW_MS,
    );
    if (!isCopy && !times.has(id)) times.set(id, time);
    return !isCopy;
  });
}
