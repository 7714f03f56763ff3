import type { Entity, Fix } from '../../../../runtime/model/entity.js';
import type { MapNode } from '../../../components/map/layers/node-layer.js';
import { statusAt } from '../../store/devices/selectors.js';
import type { DeviceStatus } from '../../store/devices/types.js';
import type { Hearing, MapState } from '../../store/map/types.js';

/** What the map shows at one moment, present or past. Every overlay draws from this. */
export interface Scene {
  time: number;
  live: boolean;
  /** How far before `time` trails and links reach. */
  spanMs: number;
  /** The devices on the map, by id. */
  nodes: ReadonlyMap<string, SceneNode>;
  trails: MapState['trails'];
  /** One for each pair of nodes of which one heard the other, by `pairId`. */
  links: ReadonlyMap<string, Hearing>;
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
  mutedNetworks?: ReadonlySet<string>;
  selected?: string;
}

export function buildScene({ devices, history, now, spanMs, mutedNetworks, selected }: SceneInputs): Scene {
  const live = history.at === null;
  const time = history.at ?? now;
  const shown = devices.filter(({ hidden, namespace }) => !hidden && !mutedNetworks?.has(namespace));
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
      lat: fix.lat,
      lon: fix.lon,
      fix,
      coverageM,
    });
  }

  const recent = live
    ? shown.flatMap(({ id, heardBy }) => heardBy.map((reception) => ({ entity: id, ...reception })))
    : [];
  const links = new Map<string, Hearing>();
  for (const hearing of [...history.links, ...recent]) {
    const { entity, receiver } = hearing;
    if (hearing.time < time - spanMs || entity === receiver || !nodes.has(entity) || !nodes.has(receiver))
      continue;
    const id = pairId(hearing);
    const known = links.get(id);
    if (!known || supersedes(hearing, known)) links.set(id, hearing);
  }
  return { time, live, spanMs, nodes, trails: history.trails, links, selected };
}

/** The nodes whose receptions went into a node's estimate. */
export function contributorsTo({ fix }: SceneNode, { nodes }: Scene): SceneNode[] {
  return fix.receivers?.flatMap((id) => nodes.get(id) ?? []) ?? [];
}

export const isDroneNode = ({ namespace }: SceneNode): boolean => namespace === 'drone';

export function isDirect({ hops }: Hearing): boolean {
  return hops === 0;
}

/** The same for both directions. No id holds a line break. */
function pairId({ entity, receiver }: Hearing): string {
  return entity < receiver ? `${entity}\n${receiver}` : `${receiver}\n${entity}`;
}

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
