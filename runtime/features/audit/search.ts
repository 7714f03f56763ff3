import { sql, type SqlBool } from 'kysely';
import type { AuditChoices, AuditEntry, AuditFilter, AuditQuery } from '../../model/api/audit.js';
import { type Page, readPage } from '../../model/api/page.js';
import type { Db } from '../../store/database.js';
import { numbersIn } from '../route.js';
import type { Row } from './chain.js';

const MAX_PAGE_SIZE = 500;
const MAX_CHOICES = 300;

/** A GLOB pattern for the text in any letter case, since LIKE folds only ASCII. */
function anyCase(text: string): string {
  return text.replace(/[\p{L}*?[]/gu, (one) => {
    const forms = [one, one.toLowerCase(), one.toUpperCase()].filter((form) => form.length === one.length);
    return `[${[...new Set(forms)].join('')}]`;
  });
}

/** A row that someone has damaged is still listed. */
function bodyOf({ body }: Row): object {
  try {
    return Object(JSON.parse(body)) as object;
  } catch {
    return {};
  }
}

function entryOf(row: Row): AuditEntry {
  const { seq, time, chain, actor, action, outcome, hash } = row;
  const place = { address: row.address ?? undefined, subject: row.subject ?? undefined };
  return { seq, time, chain, actor, action, ...place, outcome, ...bodyOf(row), hash } as AuditEntry;
}

/** Newest first, whatever the clock said. */
export async function searchAudit(db: Db, query: AuditQuery): Promise<Page<AuditEntry>> {
  const { search, actor, action, outcome, from, to, cursor, limit } = query;
  let rows = db.selectFrom('audit').selectAll().orderBy('seq', 'desc');
  for (const word of search?.match(/\S+/g) ?? []) {
    const text = sql`concat_ws(' ', actor, address, action, subject, body)`;
    rows = rows.where(sql<SqlBool>`${text} glob ${`*${anyCase(word)}*`}`);
  }
  if (actor) rows = rows.where(sql<SqlBool>`actor glob ${anyCase(actor)}`);
  if (action) rows = rows.where(sql<SqlBool>`action || '.' glob ${`${anyCase(action)}.*`}`);
  if (outcome) rows = rows.where('outcome', '=', outcome);
  if (from !== undefined) rows = rows.where('time', '>=', from);
  if (to !== undefined) rows = rows.where('time', '<=', to);
  if (cursor !== undefined) rows = rows.where('seq', '<', numbersIn(cursor, 1)[0]!);
  const { items, next } = await readPage(
    Math.min(limit, MAX_PAGE_SIZE),
    (count) => rows.limit(count).execute(),
    ({ seq }) => String(seq),
  );
  return { items: items.map(entryOf), next };
}

export async function* allMatches(db: Db, filter: AuditFilter): AsyncGenerator<AuditEntry[]> {
  let cursor: string | undefined;
  do {
    const { items, next } = await searchAudit(db, { ...filter, cursor, limit: MAX_PAGE_SIZE });
    yield items;
    cursor = next ?? undefined;
  } while (cursor);
}

/** What a filter can offer. The names that strangers tried are not among the actors. */
export async function choicesIn(db: Db): Promise<AuditChoices> {
  const distinct = db.selectFrom('audit').distinct().limit(MAX_CHOICES);
  const actors = await distinct.select('actor').where('chain', '!=', 'refusals').orderBy('actor').execute();
  const actions = await distinct.select('action').orderBy('action').execute();
  return { actors: actors.map(({ actor }) => actor), actions: actions.map(({ action }) => action) };
}
