import { type SelectQueryBuilder, sql } from 'kysely';
import type { InventoryFilter, InventoryQuery, InventorySort } from '../../model/api/inventory.js';
import { MAX_PAGE_SIZE, type Page } from '../../model/api/page.js';
import type { Store } from '../../store/store.js';
import type { Tables } from '../../store/tables.js';
import { numbersIn } from '../route.js';
import { claimedIn, isAmong } from './claims.js';
import { type DeviceRecord, recordIn } from './record.js';

type Selection = SelectQueryBuilder<Tables, 'inventory', object>;
/** The words that people have put to a device. */
type GivenNames = (id: string) => string[];

const SORTS: Record<InventorySort, [column: keyof Tables['inventory'], usually: 'asc' | 'desc']> = {
  lastSeen: ['last_seen', 'desc'],
  firstSeen: ['first_seen', 'desc'],
  hits: ['hits', 'desc'],
  rssi: ['rssi', 'desc'],
  name: ['name', 'asc'],
  vendor: ['vendor', 'asc'],
  mac: ['entity', 'asc'],
};

/** An address is found however its digits are grouped. */
function spellingsOf(text: string): string[] {
  return /^[0-9a-f]{2,4}([-.][0-9a-f]{1,4})+$/.test(text) ? [text, text.replace(/[-.]/g, '')] : [text];
}

function matching({ reader, entities }: Store, query: InventoryFilter, givenNames: GivenNames): Selection {
  const { band, randomised, kept, detector, since } = query;
  const search = query.search?.trim().toLowerCase();
  let rows = reader.selectFrom('inventory');
  if (band) rows = rows.where('band', '=', band);
  if (detector) rows = rows.where('detector', '=', detector);
  if (since !== undefined) rows = rows.where('last_seen', '>=', since);
  if (randomised !== undefined) rows = rows.where('randomised', '=', Number(randomised));
  if (kept !== undefined)
    rows = rows.where(sql<boolean>`(${isAmong(claimedIn(entities))}) = ${sql.lit(kept)}`);
  if (!search) return rows;
  const called = claimedIn(entities).filter((id) =>
    givenNames(id).some((name) => name.toLowerCase().includes(search)),
  );
  const patterns = spellingsOf(search).map((text) => `%${text.replace(/[!%_]/g, '!$&')}%`);
  return rows.where((eb) =>
    eb.or([
      isAmong(called),
      ...patterns.map((pattern) => sql<boolean>`search_text like ${pattern} escape '!'`),
    ]),
  );
}

export async function idsMatching(
  store: Store,
  filter: InventoryFilter,
  givenNames: GivenNames,
): Promise<string[]> {
  const rows = await matching(store, filter, givenNames).select('entity').execute();
  return rows.map(({ entity }) => entity);
}

/** The cursor is the number of devices to skip. */
export async function searchInventory(
  store: Store,
  query: InventoryQuery,
  givenNames: GivenNames,
): Promise<Page<DeviceRecord> & { total: number }> {
  const [column, usually] = SORTS[query.sort];
  const skipped = Math.max(0, numbersIn(query.cursor ?? '0', 1)[0]!);
  const rows = matching(store, query, givenNames);
  const { total } = await rows
    .select(({ fn }) => fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();
  const page = await rows
    .select('body')
    .orderBy(column, (by) => by[query.order ?? usually]().nullsLast())
    .orderBy('entity')
    .limit(Math.min(query.limit, MAX_PAGE_SIZE))
    .offset(skipped)
    .execute();
  const end = skipped + page.length;
  return { items: page.map(recordIn), next: end < total ? String(end) : null, total };
}
