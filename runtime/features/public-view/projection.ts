// The allow-list. Each public shape is built field by field, and nothing is spread into one.
import type { PublicLink, PublicNode, PublicRoute, PublicScope } from '../../model/api/public-view.js';
import type { Fix } from '../../model/entity.js';
import { lonNear, METRES_PER_DEGREE, type Place, RADIANS } from '../../model/geo.js';
import type { MeshRoute } from '../../model/mesh.js';
import { UNRESTRICTED } from '../../model/restrictions.js';
import { type EntityRecord, sharedView } from '../../model/shared-state.js';
import type { Site } from '../site.js';

const MAX_NODES = 5000;
const MAX_LINKS = 3000;
const MAX_ROUTES = 100;
/** Of the id that stands in for a name. MeshCore's has 64 digits. */
const ID_LENGTH = 9;

export type PublicNodes = ReadonlyMap<string, PublicNode>;

/** What the public may see at one moment. */
export interface Picture {
  time: number;
  nodes: PublicNodes;
  /** By their two ends. */
  links: ReadonlyMap<string, PublicLink>;
  routes: PublicRoute[];
}

/** The middle of a square of a fixed grid. Random noise could be averaged away. */
export function blurred({ lat, lon }: Place, widthM: number): Place {
  if (widthM === 0) return { lat, lon };
  const middle = (degrees: number, step: number): number => (Math.floor(degrees / step) + 0.5) * step;
  const latStep = widthM / METRES_PER_DEGREE;
  const row = Math.max(-90, Math.min(90, middle(lat, latStep)));
  const lonStep = Math.min(360, latStep / Math.cos(row * RADIANS));
  return { lat: row, lon: lonNear(middle(lon, lonStep), 0) };
}

/** A position set by hand never stands in for one that the node's owner keeps private. */
function placeOf(
  { id, state, profile }: EntityRecord,
  reported: Fix | null,
  scope: PublicScope,
): (Place & { accuracyM?: number }) | undefined {
  // A Meshtastic radio's list of nodes drops the mark of consent. MeshCore has none: its adverts are for all.
  if (state.fixIsRetold && id.startsWith('meshtastic:')) return undefined;
  if (scope.fixedPositions && profile.fixedPosition && !state.fixRestrictions) return profile.fixedPosition;
  return reported && reported.method !== 'estimate' ? reported : undefined;
}

function publicNode({ mesh }: Site, record: EntityRecord, scope: PublicScope): PublicNode | undefined {
  const { id, state, profile } = record;
  if (profile.hidden || (scope.tag && !profile.tags?.includes(scope.tag))) return undefined;
  // Its rhythm is learnt from private packets too, so the network's usual one is taken.
  const plain = { ...state, metrics: {}, gapsMs: undefined, offlineSince: undefined };
  const shared = sharedView({ id, state: plain, profile: {} }, UNRESTRICTED);
  if (!shared?.lastSeen) return undefined;
  const place = placeOf(record, shared.position, scope);
  if (!place || !mesh.contains(place) || !mesh.contains(profile.fixedPosition ?? place)) return undefined;
  const { lat, lon } = blurred(place, scope.blurM);
  return {
    id,
    namespace: shared.namespace,
    name: shared.reportedName || shared.name.slice(0, ID_LENGTH),
    role: profile.roleOverride ?? shared.role,
    lat,
    lon,
    accuracyM: Math.max(place.accuracyM ?? 0, scope.blurM / 2) || undefined,
    lastSeen: shared.lastSeen,
    lateAt: shared.lateAt,
    offlineAt: shared.offlineAt,
  };
}

function publicNodes(site: Site, scope: PublicScope): PublicNodes {
  const { entities } = site.store;
  const prefixes = scope.networks.map((network) => `${network}:`);
  const nodes = entities
    .ids()
    .filter((id) => prefixes.some((prefix) => id.startsWith(prefix)))
    .flatMap((id) => publicNode(site, entities.recordOf(id)!, scope) ?? [])
    .sort((one, other) => other.lastSeen - one.lastSeen);
  return new Map(nodes.slice(0, MAX_NODES).map((node) => [node.id, node]));
}

/** No signal strength, which would tell distances that blurring hides. */
function publicLinks({ mesh }: Site, nodes: PublicNodes): Picture['links'] {
  const links = mesh
    .publicLinks()
    .filter(({ a, b }) => nodes.has(a) && nodes.has(b))
    .sort((one, other) => other.forward + other.backward - (one.forward + one.backward))
    .slice(0, MAX_LINKS);
  return new Map(
    links.map(({ a, b, forward, backward, lastTime }) => [
      `${a} ${b}`,
      { a, b, forward, backward, lastTime },
    ]),
  );
}

const routeIds = new WeakMap<MeshRoute, string>();
let routeCount = 0;

/** A node that is not public is a nameless hop. A route's own id is a hash of what it holds, so it gets another. */
export function publicRoutes({ mesh }: Site, routes: MeshRoute[], nodes: PublicNodes): PublicRoute[] {
  return routes
    .filter((route) => mesh.isPublic(route))
    .filter(({ points }) => points.filter(({ entity = '' }) => nodes.has(entity)).length >= 2)
    .slice(-MAX_ROUTES)
    .map((route) => ({
      id: routeIds.get(route) ?? routeIds.set(route, String(++routeCount)).get(route)!,
      time: route.time,
      namespace: route.namespace,
      packetType: route.packetType,
      points: route.points.map(({ part, certainty, entity = '' }) =>
        nodes.has(entity) ? { part, certainty, entity } : { part, certainty: 'unknown' },
      ),
    }));
}

export function pictureOf(site: Site, scope: PublicScope): Picture {
  const nodes = publicNodes(site, scope);
  const routes = publicRoutes(site, site.mesh.routes(), nodes);
  return { time: Date.now(), nodes, links: publicLinks(site, nodes), routes };
}
