// The configs that sensor nodes were given. A node's newest is its active one, so saving one deactivates the others.
import type { ConfigRecord, SensorConfig } from '../../model/api/commissioning.js';
import { completeObservation } from '../../model/draft.js';
import { InputError, messageOf } from '../../model/errors.js';
import { entityOfNode } from '../../protocols/cbor/names.js';
import type { Db } from '../../store/database.js';
import { submissionOf } from '../../store/observation-log.js';
import type { Site } from '../site.js';

const COLLECTION = 'sensor configs';
export const CONFIGS_PER_NODE = 20;
const MAX_CONFIGS = 5000;

type Saved = Omit<ConfigRecord, 'id' | 'active'>;
type HasStore = Pick<Site, 'store'>;

/** A document's id is `<entity>/<number>`, and `0` is the character after `/`. No node id holds a slash. */
const idRange = (entity: string): [from: string, before: string] => [`${entity}/`, `${entity}0`];

async function read(db: Db, entity?: string): Promise<ConfigRecord[]> {
  let query = db.selectFrom('documents').select(['position', 'body']).where('collection', '=', COLLECTION);
  if (entity !== undefined) {
    const [from, before] = idRange(entity);
    query = query.where('id', '>', from).where('id', '<', before);
  }
  const seen = new Set<string>();
  return (await query.orderBy('position', 'desc').execute()).map(({ position, body }) => {
    const saved = JSON.parse(body) as Saved;
    const active = !seen.has(saved.entity);
    seen.add(saved.entity);
    return { id: position, ...saved, active };
  });
}

async function remove(db: Db, records: ConfigRecord[]): Promise<void> {
  if (records.length === 0) return;
  const ids = records.map(({ entity, id }) => `${entity}/${id}`);
  await db.deleteFrom('documents').where('collection', '=', COLLECTION).where('id', 'in', ids).execute();
}

/** Makes a node known before its first frame, with the status `unknown`. Returns its entity id. */
export async function ensureNode({ store }: HasStore, nid: string): Promise<string> {
  const entity = entityOfNode(nid);
  if (store.entities.get(entity)) return entity;
  const origin = { time: Date.now(), source: { protocol: 'cbor' } };
  const identity = completeObservation({ kind: 'identity', entity, secondHand: true }, origin, 'node');
  await store.observations.add([submissionOf(identity)]);
  if (store.entities.get(entity)) return entity;
  throw new InputError('limit_reached', 'The site has no room for another device; delete some first');
}

/** Saves a config that has passed `checkConfig`. The node's oldest makes room for it. */
export async function saveConfig(
  site: HasStore,
  config: SensorConfig,
  source: string,
): Promise<ConfigRecord> {
  const entity = await ensureNode(site, config.applies_to);
  const saved: Saved = { entity, config, source: source.slice(0, 80), createdAt: Date.now() };
  return site.store.writer.transaction().execute(async (db) => {
    await remove(db, (await read(db, entity)).slice(CONFIGS_PER_NODE - 1));
    const { count, last } = await db
      .selectFrom('documents')
      .select(({ fn }) => [fn.countAll<number>().as('count'), fn.max<number | null>('position').as('last')])
      .where('collection', '=', COLLECTION)
      .executeTakeFirstOrThrow();
    if (count >= MAX_CONFIGS)
      throw new InputError('limit_reached', `A site keeps at most ${MAX_CONFIGS} configs; delete some nodes`);
    const id = (last ?? 0) + 1;
    await db
      .insertInto('documents')
      .values({ collection: COLLECTION, id: `${entity}/${id}`, position: id, body: JSON.stringify(saved) })
      .execute();
    return { id, ...saved, active: true };
  });
}

/** Those of one entity, or of all, newest first. */
export function listConfigs({ store }: HasStore, entity?: string): Promise<ConfigRecord[]> {
  return read(store.reader, entity);
}

function forgetConfigs({ store }: HasStore, entity: string): Promise<void> {
  return store.writer.transaction().execute(async (db) => remove(db, await read(db, entity)));
}

export function forgetConfigsOfDeleted(site: Site): void {
  site.store.entities.on('remove', (entity) => {
    if (!entity.startsWith(entityOfNode(''))) return;
    forgetConfigs(site, entity).catch((error: unknown) =>
      site.options.log.warn(`Cannot delete the configs of ${entity}: ${messageOf(error)}`),
    );
  });
}
