// The registry is a database file of its own: it is written once, and replaced by a rename.
import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import type { Aircraft, AircraftMatches, RegistrySummary } from '../../model/api/aircraft-registry.js';
import { InputError, messageOf } from '../../model/errors.js';
import { modeSKey, nNumberKey, serialKey } from './keys.js';

export interface RegistryTables {
  aircraft: Record<Exclude<keyof Aircraft, 'make' | 'model'> | 'serialKey', string | null>;
  models: Record<'code' | 'make' | 'model', string | null>;
  summary: { body: string };
}

const MAX_MATCHES = 20;

export const queriesOf = (database: Sqlite.Database): Kysely<RegistryTables> =>
  new Kysely({ dialect: new SqliteDialect({ database }) });

/** A few steps in an index cost less than a thread would, and nothing stays open between them. */
async function reading<Result>(
  path: string,
  read: (db: Kysely<RegistryTables>) => Promise<Result>,
): Promise<Result | undefined> {
  if (!existsSync(path)) return undefined;
  let database: Sqlite.Database | undefined;
  try {
    database = new Sqlite(path, { readonly: true });
    return await read(queriesOf(database));
  } catch (error) {
    throw new InputError(
      'unavailable',
      `The stored registry cannot be read (${messageOf(error)}). Import it again`,
    );
  } finally {
    database?.close();
  }
}

export function readSummary(path: string): Promise<RegistrySummary | undefined> {
  return reading(path, async (db) => {
    const { body } = await db.selectFrom('summary').select('body').executeTakeFirstOrThrow();
    return JSON.parse(body) as RegistrySummary;
  });
}

export async function findAircraft(path: string, id: string): Promise<AircraftMatches> {
  const keys = { serial: serialKey(id), nNumber: nNumberKey(id), modeS: modeSKey(id) ?? '' };
  const found = await reading(path, async (db) => {
    const matching = db
      .selectFrom('aircraft')
      .where((eb) => eb.or({ serialKey: keys.serial, nNumber: keys.nNumber, modeS: keys.modeS }));
    const { total } = await matching
      .select(({ fn }) => fn.countAll<number>().as('total'))
      .executeTakeFirstOrThrow();
    const rows = await matching
      .leftJoin('models', 'code', 'modelCode')
      .selectAll('aircraft')
      .select(['make', 'model'])
      // Hundreds may share a short serial number, and must not crowd out the one with this N-number.
      .orderBy((eb) => eb('serialKey', 'is', keys.serial))
      .orderBy('nNumber')
      .limit(MAX_MATCHES)
      .execute();
    const matches = rows.map(({ serialKey: serial, ...row }): AircraftMatches['matches'][number] => ({
      by: serial === keys.serial ? 'serial' : row.nNumber === keys.nNumber ? 'nNumber' : 'modeS',
      aircraft: Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Aircraft,
    }));
    return { loaded: true, total, matches };
  });
  return found ?? { loaded: false, total: 0, matches: [] };
}
