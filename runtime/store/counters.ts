import { Batcher } from '../support/batcher.js';
import type { Db } from './database.js';

export type Family = 'totals' | 'observations' | 'rejected' | 'skipped' | 'dropped';
export type Increment = [family: Family, name: string, by: number];

/** Custom decoders choose their own codes; past this many, the rest count as `other`. */
const MAX_NAMES = 200;

/** Lifetime counts. They change in the transaction of what they count, so a crash leaves them exact. */
export class Counters {
  private readonly families = new Map<string, Map<string, number>>();
  private readonly loose = new Batcher<Increment>((increments) =>
    this.transaction((_db, count) => Promise.resolve(increments.forEach((increment) => count(...increment)))),
  );

  constructor(private readonly db: Db) {}

  async load(): Promise<void> {
    for (const { family, name, value } of await this.db.selectFrom('counters').selectAll().execute()) {
      this.family(family).set(name, value);
    }
  }

  all(family: Family): Record<string, number> {
    return Object.fromEntries(this.family(family));
  }

  /** Counts something that has no transaction of its own. A failed write loses only the count. */
  add(family: Family, name: string, by = 1): void {
    this.loose.add([family, name, by]).catch(() => undefined);
  }

  /** Runs `work` in a transaction that also saves what it counts. */
  async transaction<Result>(
    work: (db: Db, count: (...increment: Increment) => void) => Promise<Result>,
  ): Promise<Result> {
    const sums = new Map<string, { family: Family; name: string; value: number }>();
    const count = (family: Family, wanted: string, by: number): void => {
      if (by === 0) return;
      const known = this.family(family);
      const name = known.has(wanted) || known.size + sums.size < MAX_NAMES ? wanted : 'other';
      const key = `${family} ${name}`;
      sums.set(key, { family, name, value: (sums.get(key)?.value ?? 0) + by });
    };

    const result = await this.db.transaction().execute(async (db) => {
      const result = await work(db, count);
      if (sums.size === 0) return result;
      await db
        .insertInto('counters')
        .values([...sums.values()])
        .onConflict((conflict) =>
          conflict
            .columns(['family', 'name'])
            .doUpdateSet((eb) => ({ value: eb('counters.value', '+', eb.ref('excluded.value')) })),
        )
        .execute();
      return result;
    });
    for (const { family, name, value } of sums.values()) {
      this.family(family).set(name, (this.family(family).get(name) ?? 0) + value);
    }
    return result;
  }

  idle(): Promise<void> {
    return this.loose.idle();
  }

  private family(name: string): Map<string, number> {
    if (!this.families.has(name)) this.families.set(name, new Map());
    return this.families.get(name)!;
  }
}
