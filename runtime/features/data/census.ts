import { MINUTE } from '../../model/time.js';
import type { Store } from '../../store/store.js';

/** A store with fewer rows is counted afresh for each request. */
const MANY_ROWS = 100_000;
const KEEP_MS = 5 * MINUTE;

interface Counted<Entry> {
  countedAt: number;
  entries: Entry[];
}

type Counter<Entry> = () => Promise<Entry[]>;

interface KeptCount {
  counting: Promise<Counted<unknown>>;
  goodUntil: number;
}

const keptCounts = new WeakMap<Store, Map<Counter<unknown>, KeptCount>>();

export function forgetCounts(store: Store): void {
  keptCounts.delete(store);
}

/** Wraps `count`, so that callers share a count that is under way, and that of a large store is kept for a while. */
export function census<Entry extends { rows: number }>(
  store: Store,
  count: Counter<Entry>,
): () => Promise<Counted<Entry>> {
  function begin(): KeptCount {
    const countedAt = Date.now();
    const counting = count().then((entries) => ({ countedAt, entries }));
    const kept = { counting, goodUntil: Infinity };
    counting.then(
      ({ entries }) => {
        const isLarge = entries.reduce((total, { rows }) => total + rows, 0) >= MANY_ROWS;
        kept.goodUntil = isLarge ? performance.now() + KEEP_MS : 0;
      },
      () => (kept.goodUntil = 0),
    );
    return kept;
  }

  return () => {
    const counts = keptCounts.get(store) ?? new Map<Counter<unknown>, KeptCount>();
    keptCounts.set(store, counts);
    if (performance.now() >= (counts.get(count)?.goodUntil ?? 0)) counts.set(count, begin());
    return counts.get(count)!.counting as Promise<Counted<Entry>>;
  };
}
