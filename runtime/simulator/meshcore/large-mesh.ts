// A regional MeshCore mesh whose true paths are known. Packets flood it as they would on the air.
import { distanceM, METRES_PER_DEGREE, type Place, RADIANS } from '../../model/geo.js';
import { HOUR } from '../../model/time.js';
import { Random } from '../random.js';
import {
  advert,
  groupText,
  type NodeKeys,
  nodeKeys,
  type ObserverMessage,
  packet,
  packetsMessage,
  type Payload,
} from './packets.js';

const CENTRE: Place = { lat: 49, lon: 31 };
const SIDE_M = 250_000;
const TOWNS = 12;
const ADVERT_EVERY_MS = 12 * HOUR;
const MAX_PATH_BYTES = 64;
/** An observer hears each of its neighbours pass a packet on. Later copies are lost in the noise. */
const COPIES_HEARD = 2;

export const LARGE_MESH = {
  repeaters: 500,
  companions: 200,
  observers: 12,
  /** Shares of the repeaters: they never advertise, advertise no position, or advertise a wrong one. */
  silent: 0.1,
  unplaced: 0.05,
  misplaced: 0.01,
  /** The share of nodes that ask for 2 or 3 bytes a hop, as in captures of real meshes. */
  longerPrefixes: 0.07,
  hours: 24,
  messages: 1500,
};
export type LargeMeshOptions = typeof LARGE_MESH;

export interface SimulatedNode extends NodeKeys {
  role: 'repeater' | 'companion';
  place: Place;
  /** How far it reaches one like itself over average ground. */
  rangeM: number;
  advertises: boolean;
  advertisedPlace?: Place;
  hashBytes: 1 | 2 | 3;
  heardBy: { node: SimulatedNode; chance: number }[];
}

export interface HeardPacket extends ObserverMessage {
  time: number;
  /** The keys of the origin, each relay and the observer. */
  truePath: string[];
}

interface Transmission {
  node: SimulatedNode;
  delay: number;
  before?: Transmission;
}

const moved = ({ lat, lon }: Place, eastM: number, northM: number): Place => ({
  lat: lat + northM / METRES_PER_DEGREE,
  lon: lon + eastM / METRES_PER_DEGREE / Math.cos(lat * RADIANS),
});

function keysOf(last: Transmission): string[] {
  const keys: string[] = [];
  for (let step: Transmission | undefined = last; step; step = step.before) keys.unshift(step.node.key);
  return keys;
}

export class LargeMesh {
  readonly nodes: SimulatedNode[];
  private readonly observers: Set<SimulatedNode>;
  private readonly options: LargeMeshOptions;
  private readonly random: Random;
  private readonly towns: Place[];

  constructor(seed: number, options: Partial<LargeMeshOptions> = {}) {
    this.options = { ...LARGE_MESH, ...options };
    this.random = new Random(seed);
    this.towns = Array.from({ length: TOWNS }, () => this.anywhere());
    const { repeaters, companions, observers } = this.options;
    this.nodes = Array.from({ length: repeaters + companions }, (_, index) =>
      this.createNode(`${seed}/${index}`, index < repeaters ? 'repeater' : 'companion'),
    );
    // Half are repeaters, and half companions.
    this.observers = new Set(this.nodes.slice(repeaters - observers / 2, repeaters + observers / 2));
    this.nodes.forEach((node, index) =>
      this.nodes.slice(0, index).forEach((other) => this.join(node, other)),
    );
  }

  /** What the observers publish, in order. Nothing is known at `start`: adverts come in over the first 12 hours. */
  *traffic(start: number): Generator<HeardPacket> {
    const { random, nodes, options } = this;
    const spanMs = options.hours * HOUR;
    const sends: { origin: SimulatedNode; atMs: number; isAdvert: boolean }[] = [];
    for (const origin of nodes.filter(({ advertises }) => advertises))
      for (let atMs = random.next() * ADVERT_EVERY_MS; atMs < spanMs; atMs += ADVERT_EVERY_MS)
        sends.push({ origin, atMs, isAdvert: true });
    const companions = nodes.filter(({ role }) => role === 'companion');
    for (let count = 0; count < options.messages; count++)
      sends.push({ origin: this.pick(companions), atMs: random.next() * spanMs, isAdvert: false });

    for (const [index, { origin, atMs, isAdvert }] of sends.sort((a, b) => a.atMs - b.atMs).entries()) {
      const time = start + Math.round(atMs);
      const timestamp = Math.floor(time / 1000);
      const { role, advertisedPlace: place, key } = origin;
      const name = key.slice(0, 6);
      const payload = isAdvert
        ? advert(origin, { timestamp, role, place, name })
        : groupText({ timestamp, text: `${name}: message ${index}` });
      yield* this.flood(origin, payload, time);
    }
  }

  /** Each repeater passes on the first copy that it hears, after a random wait. */
  private *flood(origin: SimulatedNode, payload: Payload, time: number): Generator<HeardPacket> {
    const { hashBytes } = origin;
    const reached = new Set([origin]);
    const copies = new Map<SimulatedNode, number>();
    const waiting: Transmission[] = [{ node: origin, delay: 0 }];
    for (let sending; (sending = waiting.pop());) {
      for (const { node, chance } of sending.node.heardBy) {
        if (this.random.next() > chance) continue;
        if (this.observers.has(node) && node !== origin && (copies.get(node) ?? 0) < COPIES_HEARD) {
          copies.set(node, (copies.get(node) ?? 0) + 1);
          const keys = keysOf(sending);
          if (keys.length * hashBytes > MAX_PATH_BYTES) continue;
          const raw = packet(payload, { path: keys.slice(1), hashBytes });
          const message = packetsMessage({ key: node.key, name: node.key.slice(0, 6) }, raw, { time });
          yield { ...message, time, truePath: [...keys, node.key] };
        }
        if (node.role !== 'repeater' || reached.has(node)) continue;
        reached.add(node);
        const delay = sending.delay + 0.3 + this.random.next();
        waiting.splice(waiting.findLastIndex((other) => other.delay > delay) + 1, 0, {
          node,
          delay,
          before: sending,
        });
      }
    }
  }

  private createNode(seed: string, role: SimulatedNode['role']): SimulatedNode {
    const { random } = this;
    const { silent, unplaced, misplaced, longerPrefixes } = this.options;
    const isRepeater = role === 'repeater';
    const place =
      random.next() < (isRepeater ? 0.5 : 0.8) ? this.near(this.pick(this.towns), 8000) : this.anywhere();
    const onHilltop = isRepeater && random.next() < 0.08;
    const [fate, hashDraw] = [random.next(), random.next()];
    const hasPlace = fate >= (isRepeater ? silent + unplaced : 0.6);
    const isMisplaced = isRepeater && fate < silent + unplaced + misplaced;
    return {
      ...nodeKeys(seed),
      role,
      place,
      rangeM: onHilltop ? 55_000 : isRepeater ? 11_000 : 4000,
      advertises: fate >= silent,
      advertisedPlace: hasPlace ? (isMisplaced ? this.near(place, 30_000) : place) : undefined,
      hashBytes: hashDraw < 1 - longerPrefixes ? 1 : hashDraw < 1 - longerPrefixes / 7 ? 2 : 3,
      heardBy: [],
    };
  }

  /** The ground between two nodes helps or hinders for good, and each packet fades on its own. */
  private join(one: SimulatedNode, other: SimulatedNode): void {
    const rangeM = Math.sqrt(one.rangeM * other.rangeM);
    const marginDb = 30 * Math.log10(rangeM / distanceM(one.place, other.place)) + this.random.gaussian(6);
    if (marginDb < -3) return;
    const chance = 0.85 / (1 + Math.exp(-marginDb / 1.5));
    const listens = (node: SimulatedNode): boolean => node.role === 'repeater' || this.observers.has(node);
    if (listens(other)) one.heardBy.push({ node: other, chance });
    if (listens(one)) other.heardBy.push({ node: one, chance });
  }

  private anywhere(): Place {
    return moved(CENTRE, (this.random.next() - 0.5) * SIDE_M, (this.random.next() - 0.5) * SIDE_M);
  }

  private near(place: Place, sigmaM: number): Place {
    return moved(place, this.random.gaussian(sigmaM), this.random.gaussian(sigmaM));
  }

  private pick<Item>(items: Item[]): Item {
    return items[Math.floor(this.random.next() * items.length)]!;
  }
}
