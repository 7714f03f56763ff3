import { Optional, type Static, Type } from '@sinclair/typebox';
import { ensureNode } from '../../../features/commissioning/configs.js';
import { type Route, route } from '../../../features/route.js';
import { unitOf } from '../../../features/series/read-series.js';
import type { Site } from '../../../features/site.js';
import { Card, type Entity, ProfileChange } from '../../../model/entity.js';
import { InputError } from '../../../model/errors.js';
import { Nullable } from '../../../model/schema.js';
import { entityOfNode, nodeOfEntity } from '../../../protocols/cbor/names.js';
import { cardOf, Line, nodesOf, toCardLines } from './cards.js';
import { checkNodeId, INVENTORY_METRIC, isoOrNull, Reply, scalarOf, splitMetric } from './values.js';

const { color } = Card.properties;

const ProfilePatch = Type.Object({
  alias: ProfileChange.properties.alias,
  location: ProfileChange.properties.zone,
  card_color_override: Optional(
    Nullable(Type.String({ pattern: `^$|${color.pattern}`, examples: color.examples as string[] })),
  ),
  lines: Optional(Nullable(Type.Array(Line, { maxItems: 4 }))),
});

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** There null leaves a field and empty text clears it; here null clears. */
async function changeProfile(
  site: Site,
  nid: string,
  patch: Static<typeof ProfilePatch>,
): Promise<Entity | undefined> {
  const { alias, location, card_color_override: newColor } = patch;
  const newLines = patch.lines && toCardLines(patch.lines);
  const entity = await ensureNode(site, checkNodeId(nid, 'path.node_id'));
  const { card } = site.store.entities.profileOf(entity);
  const [color, lines = []] = [newColor ?? card?.color, newLines ?? card?.lines];
  const newCard = { ...(color && { color }), ...(lines.length > 0 && { lines }) };
  return site.store.entities.changeProfile(entity, {
    ...(alias != null && { alias: alias || null }),
    ...(location != null && { zone: location || null }),
    card: Object.keys(newCard).length > 0 ? newCard : null,
  });
}

function channelsOf({ store }: Site, { id, values, valueTimes }: Entity): object[] {
  return Object.entries(values)
    .filter(([metric]) => metric !== INVENTORY_METRIC)
    .map(([metric, value]) => ({
      node_id: nodeOfEntity(id),
      ...splitMetric(metric),
      unit: unitOf(store, id, metric),
      latest_value: scalarOf(value),
      latest_ts: isoOrNull(valueTimes[metric]),
    }))
    .sort((a, b) => compare(a.sid, b.sid) || compare(a.cid, b.cid));
}

function found(node: Entity | undefined): Entity {
  if (node) return node;
  throw new InputError('not_found', 'Node not found');
}

export const nodeRoutes = (site: Site): Route[] => [
  route(
    { method: 'get', path: '/api/nodes', summary: "List the nodes' cards", role: 'viewer', reply: Reply },
    () => nodesOf(site.store).map((node) => cardOf(node)),
  ),
  route(
    {
      method: 'patch',
      path: '/api/nodes/{nid}/profile',
      summary: "Change a node's card, creating the node if need be",
      role: 'operator',
      body: ProfilePatch,
      reply: Reply,
    },
    async ({ params, body }) => cardOf(found(await changeProfile(site, params.nid, body))),
  ),
  route(
    {
      method: 'get',
      path: '/api/nodes/{nid}/channels',
      summary: "List a node's channels",
      role: 'viewer',
      reply: Reply,
    },
    ({ params }) => channelsOf(site, found(site.store.entities.get(entityOfNode(params.nid)))),
  ),
];
