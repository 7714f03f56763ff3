import type { Entity, Fix } from '../../../../runtime/model/entity.js';
import type { MapNode } from '../../../components/map/layers/node-layer.js';
import { markedRole } from '../../../components/map/roles.js';
import { statusAt } from '../../store/devices/selectors.js';
import type { DeviceStatus } from '../../store/devices/types.js';
import type { Hearing, MapState } from '../../store/map/types.js';
import { pairId } from '../../store/mesh/selectors.js';
import { NO_MESH } from '../../store/mesh/slice.js';
import type { MeshState } from '../../store/mesh/types.js';

/** What the map shows at one moment, present or past. Every overlay draws from this. */
export interface Scene {
  time: number;
  live: boolean;
  /** It is a visitor's: nothing may come from the store, or lead into the dashboard. */
  isPublic?: true;
  /** How far before `time` trails and links reach. */
  spanMs: number;
  /** The devices on the map, by id. */
  nodes: ReadonlyMap<string, SceneNode>;
  trails: MapState['trails'];
  /** One for each pair of nodes of which one heard the other, by `pairId`, but for those that `mesh` shows. */
  links: ReadonlyMap<string, Hearing>;
  /** Empty in the past. */
  mesh: MeshState;
  /** The id of the node that the viewer chose. */
  selected?: string;
}

export interface SceneNode extends MapNode {
  fix: Fix;
  coverageM?: number;
}

export interface SceneInputs {
  devices: readonly Entity[];
  history: MapState;
  now: number;
  spanMs: number;
  mesh?: MeshState;
  /** The mesh's links are drawn, so receptions need not say the same. */
  meshLinksShown?: boolean;
  mutedNetworks?: ReadonlySet<string>;
  selected?: string;
}

export function buildScene(inputs: SceneInputs): Scene {
  const { devices, history, now, spanMs, meshLinksShown, mutedNetworks, selected } = inputs;
  const live = history.at === null;
  const mesh = (live && inputs.mesh) || NO_MESH;
  const time = history.at ?? now;
  const outside = new Set(inputs.mesh?.outside);
  const shown = devices.filter(
    ({ id, hidden, namespace }) => !hidden && !outside.has(id) && !mutedNetworks?.has(namespace),
  );
  const signsOfLife = live ? undefined : lastSigns(history);

  const nodes = new Map<string, SceneNode>();
  for (const device of shown) {
    const { id, name, namespace, coverageM } = device;
    const fix = live || device.fixedPosition ? device.position : history.fixes[id];
    if (!fix) continue;
    const status = signsOfLife ? pastStatus(device, signsOfLife.get(id), time) : statusAt(device, now);
    const isLongGone = status !== 'online' && fix.time < time - spanMs;
    if (device.drone && isLongGone && id !== selected) continue;
    const heardAt = live ? device.lastSeen : null;
    const estimated = fix.method === 'estimate';
    nodes.set(id, {
      id,
      name,
      namespace,
      status,
      heardAt,
      estimated,
      role: markedRole(device.role),
      lat: fix.lat,
      lon: fix.lon,
      fix,
      coverageM,
    });
  }

  const links = new Map<string, Hearing>();
  for (const pairs of [pairsInHistory(history.links), ...(live ? shown.map(pairsOfDevice) : [])]) {
    for (const { id, hearing, pathIsKnown } of pairs) {
      const { entity, receiver } = hearing;
      if (meshLinksShown && (pathIsKnown ? mesh.links.size > 0 : mesh.links.has(id))) continue;
      if (hearing.time < time - spanMs || entity === receiver || !nodes.has(entity) || !nodes.has(receiver))
        continue;
      const known = links.get(id);
      if (!known || supersedes(hearing, known)) links.set(id, hearing);
    }
  }
  return { time, live, spanMs, nodes, trails: history.trails, links, mesh, selected };
}

/** The nodes whose receptions went into a node's estimate. */
export function contributorsTo({ fix }: SceneNode, { nodes }: Scene): SceneNode[] {
  return fix.receivers?.flatMap((id) => nodes.get(id) ?? []) ?? [];
}

export const isDroneNode = ({ namespace }: SceneNode): boolean => namespace === 'drone';

export function isDirect({ hops }: Hearing): boolean {
  return hops === 0;
}

interface Pair {
  id: string;
  hearing: Hearing;
  /** It came through relays that the packet named, so the mesh's links show its way. */
  pathIsKnown: boolean;
}

function pairOf(hearing: Hearing): Pair {
  const { entity, receiver } = hearing;
  return {
    id: pairId(entity, receiver),
    hearing,
    pathIsKnown: !isDirect(hearing) && entity.startsWith('meshcore:'),
  };
}

/** The store replaces whatever changes, and from one scene to the next that is a few devices of thousands. */
function remembered<Source extends object, Result>(
  derive: (source: Source) => Result,
): (source: Source) => Result {
  const results = new WeakMap<Source, Result>();
  return (source) => results.get(source) ?? results.set(source, derive(source)).get(source)!;
}

const pairsInHistory = remembered((links: Hearing[]) => links.map(pairOf));
const pairsOfDevice = remembered(({ id, heardBy }: Entity) =>
  heardBy.map((reception) => pairOf({ entity: id, ...reception })),
);

/** A direct reception proves a radio path, which a later relayed one does not disprove. */
function supersedes(hearing: Hearing, known: Hearing): boolean {
  return isDirect(hearing) === isDirect(known) ? hearing.time >= known.time : isDirect(hearing);
}

function lastSigns({ fixes, links }: MapState): Map<string, number> {
  const times = new Map(Object.entries(fixes).map(([id, { time }]) => [id, time]));
  for (const { entity, receiver, time } of links) {
    for (const id of [entity, receiver]) times.set(id, Math.max(time, times.get(id) ?? 0));
  }
  return times;
}

/** History holds fixes and receptions but no readings, so it can show that a device was alive, never that it was not. */
function pastStatus(
  { lastSeen, offlineAt, periodMs }: Entity,
  lastSign: number | undefined,
  time: number,
): DeviceStatus {
  const patienceMs = offlineAt !== null && lastSeen !== null ? offlineAt - lastSeen : periodMs;
  return lastSign !== undefined && time - lastSign <= patienceMs ? 'online' : 'unknown';
}
