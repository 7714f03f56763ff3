import { EARTH_RADIUS_M, type Place, RADIANS } from '../../model/geo.js';
import type { Observation } from '../../model/observation.js';

const MESHCORE_ID = /^meshcore:([0-9A-F]{64})$/;
/** How readily each role relays, against a repeater. The others do so only if their owner turns it on. */
const RELAYING: Record<string, number> = { repeater: 1, room: 0.3, sensor: 0.02, companion: 0.01 };
const NEAREST_KEPT = 128;
/** Each node's nearest relays are listed again when this share of the relays has changed. */
const STALE_SHARE = 0.05;

export const keyOf = (id: string): string | undefined => MESHCORE_ID.exec(id)?.[1];

export const isMeshNode = (id: string): boolean => id.startsWith('meshcore:') || id.startsWith('meshtastic:');

/** A sighting by a mesh node, or an event of one. It may be asked before the observation has been checked. */
export function isAboutMesh(observation: Observation): boolean {
  const id =
    observation.kind === 'sighting'
      ? observation.receiver
      : observation.kind === 'event' && observation.entity;
  return typeof id === 'string' && isMeshNode(id);
}

export interface NodeFacts {
  id: string;
  role?: string;
  place?: Place;
  firstSeen: number;
}

export class MeshNode {
  readonly id: string;
  readonly role?: string;
  readonly place?: Place;
  readonly firstSeen: number;
  /** Of a MeshCore node. */
  readonly key?: string;
  readonly relaying: number;
  /** Metres from the earth's centre, so that a distance takes no trigonometry. */
  private readonly x: number;
  private readonly y: number;
  private readonly z: number;

  constructor({ id, role, place, firstSeen }: NodeFacts) {
    this.id = id;
    this.role = role;
    this.place = place && { lat: place.lat, lon: place.lon };
    this.firstSeen = firstSeen;
    this.key = keyOf(id);
    this.relaying = this.key ? (RELAYING[role ?? ''] ?? RELAYING.room!) : 0;
    const [lat, lon] = [(place?.lat ?? NaN) * RADIANS, (place?.lon ?? NaN) * RADIANS];
    this.x = EARTH_RADIUS_M * Math.cos(lat) * Math.cos(lon);
    this.y = EARTH_RADIUS_M * Math.cos(lat) * Math.sin(lon);
    this.z = EARTH_RADIUS_M * Math.sin(lat);
  }

  get isInfrastructure(): boolean {
    return this.role === 'repeater' || this.role === 'room';
  }

  /** In a straight line. NaN if either has no place. */
  distanceM({ x, y, z }: MeshNode): number {
    return Math.sqrt((x - this.x) ** 2 + (y - this.y) ** 2 + (z - this.z) ** 2);
  }
}

/** The nodes of both meshes, and MeshCore's by the first byte of their keys. */
export class Roster {
  private readonly nodes = new Map<string, MeshNode>();
  private readonly byFirstByte = new Map<string, MeshNode[]>();
  private readonly relays = new Set<MeshNode>();
  private nearest = new WeakMap<MeshNode, Float64Array>();
  private changes = 0;

  /** Repeaters and rooms. */
  get relayCount(): number {
    return this.relays.size;
  }

  all(): MeshNode[] {
    return [...this.nodes.values()];
  }

  get(id: string): MeshNode | undefined {
    return this.nodes.get(id);
  }

  matching(prefix: string): MeshNode[] {
    const nodes = this.byFirstByte.get(prefix.slice(0, 2)) ?? [];
    return prefix.length === 2 ? nodes : nodes.filter(({ key }) => key!.startsWith(prefix));
  }

  /** Returns the node if it is new, or has changed. */
  update(facts: NodeFacts): MeshNode | undefined {
    const { id, role, place, firstSeen } = facts;
    const known = this.nodes.get(id);
    if (
      known?.firstSeen === firstSeen &&
      known.role === role &&
      known.place?.lat === place?.lat &&
      known.place?.lon === place?.lon
    )
      return undefined;
    this.remove(id);
    const node = new MeshNode(facts);
    this.nodes.set(id, node);
    if (!node.key) return node;
    const byte = node.key.slice(0, 2);
    this.byFirstByte.set(byte, [...this.matching(byte), node]);
    if (node.isInfrastructure) {
      this.relays.add(node);
      this.noteChange();
    }
    return node;
  }

  remove(id: string): void {
    const node = this.nodes.get(id);
    this.nodes.delete(id);
    if (!node?.key) return;
    const byte = node.key.slice(0, 2);
    this.byFirstByte.set(
      byte,
      this.matching(byte).filter((other) => other !== node),
    );
    if (this.relays.delete(node)) this.noteChange();
  }

  /** How many relays are nearer to a node than this. It measures a hop alike in a city and in a desert. */
  rankAt(node: MeshNode, distanceM: number): number {
    const nearest = this.nearest.get(node) ?? this.listNearest(node);
    let [low, high] = [0, nearest.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (nearest[middle]! < distanceM) low = middle + 1;
      else high = middle;
    }
    if (low < NEAREST_KEPT) return low;
    return Math.min(this.relays.size, low * (distanceM / nearest[low - 1]!) ** 2);
  }

  private listNearest(node: MeshNode): Float64Array {
    const distances = new Float64Array(this.relays.size);
    let count = 0;
    for (const relay of this.relays)
      if (relay.place && relay !== node) distances[count++] = node.distanceM(relay);
    const nearest = distances.subarray(0, count).sort().slice(0, NEAREST_KEPT);
    this.nearest.set(node, nearest);
    return nearest;
  }

  private noteChange(): void {
    if (++this.changes < STALE_SHARE * this.relays.size) return;
    this.changes = 0;
    this.nearest = new WeakMap();
  }
}
