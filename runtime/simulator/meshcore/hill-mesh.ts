import type { OutgoingFrame } from '../../model/frame.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { SimulatedDevice } from '../device.js';
import { distanceM, toDegrees } from '../meshtastic/terrain.js';
import { Random } from '../random.js';
import { CHATTER, type HillNode, HILLS, KEY_SEED, OBSERVERS, RANGE_M } from './hills.js';
import {
  addressed,
  advert,
  groupText,
  type NodeKeys,
  nodeKeys,
  packet,
  packetsMessage,
  type Payload,
  PAYLOAD,
  statusMessage,
  tracePacket,
} from './packets.js';

type Node = HillNode & NodeKeys;

const PERIOD_MS = 1.5 * SECOND;
const TURNS_BETWEEN_STATUS = MINUTE / PERIOD_MS;
const TURNS_BETWEEN_CHATTER = 50;
const TURNS_BETWEEN_TRACES = 15;
const ADDRESSED = [PAYLOAD.text, PAYLOAD.path, PAYLOAD.text, PAYLOAD.request];

const keysOf = (nodes: Node[]): string[] => nodes.map(({ key }) => key);
const snrBetween = (a: Node, b: Node): number => Math.round(56 - (80 * distanceM(a.at, b.at)) / RANGE_M) / 4;
const secondsOf = (time: number): number => Math.floor(time / SECOND);

/** Floods packets over the hills, and publishes what the observers hear of them. */
export class HillMesh implements SimulatedDevice {
  readonly periodMs = PERIOD_MS;
  readonly nodes: Node[] = HILLS.map((node) => ({ ...node, ...nodeKeys(`${KEY_SEED} ${node.name}`) }));
  /** The names of the nodes that are switched off. */
  readonly down = new Set<string>();
  private readonly random = new Random(910);
  private turn = 0;

  named(name: string): Node {
    return this.nodes.find((node) => node.name === name)!;
  }

  hears(one: Node, other: Node): boolean {
    return distanceM(one.at, other.at) <= RANGE_M;
  }

  report(time: number): OutgoingFrame[] {
    const turn = this.turn++;
    const statuses = turn % TURNS_BETWEEN_STATUS === 0 ? this.statuses(time) : [];
    return [...statuses, ...this.traffic(turn, time)];
  }

  private get observers(): Node[] {
    return OBSERVERS.filter((name) => !this.down.has(name)).map((name) => this.named(name));
  }

  private traffic(turn: number, time: number): OutgoingFrame[] {
    if (turn === 0) return this.introductions(time);
    if (turn % TURNS_BETWEEN_CHATTER === 2) {
      const [sender, line] = CHATTER[Math.floor(turn / TURNS_BETWEEN_CHATTER) % CHATTER.length]!;
      const text = groupText({ timestamp: secondsOf(time), text: `${sender}: ${line}` });
      return this.flood(this.named(sender), text, time);
    }
    if (turn % TURNS_BETWEEN_TRACES === 4) return this.trace(turn, time);
    if (turn % 2 === 1) {
      // A stride, so that one advert is far from the last.
      const node = this.nodes[(7 * (turn >> 1)) % this.nodes.length]!;
      return this.flood(node, this.advertOf(node, time), time);
    }
    const people = this.nodes.filter(({ role }) => role !== 'repeater');
    const from = this.pick(people);
    const to = this.pick(people.filter((node) => node !== from));
    return this.flood(from, addressed(this.pick(ADDRESSED), from.key, to.key, `${time}`), time);
  }

  /** Every node's advert, the shortest ways first, so that each repeater is known before a path names it. */
  private introductions(time: number): OutgoingFrame[] {
    return this.nodes
      .flatMap((node) =>
        this.hearings(node)
          .slice(0, 1)
          .map((nearest) => ({ node, ...nearest })),
      )
      .sort((a, b) => a.path.length - b.path.length)
      .map(({ node, observer, path }) => {
        const raw = packet(this.advertOf(node, time), { path: keysOf(path), hashBytes: 2 });
        return this.heard(observer, path.at(-1) ?? node, raw, time);
      });
  }

  private advertOf(node: Node, time: number): Payload {
    const { name, role, at } = node;
    return advert(node, { timestamp: secondsOf(time), role, name, place: toDegrees(at) });
  }

  /** The repeaters that the first copy passes on its way to each observer. Each waits a random time to repeat. */
  private hearings(origin: Node): { observer: Node; path: Node[] }[] {
    const paths = new Map<Node, Node[]>([[origin, []]]);
    const waiting = this.down.has(origin.name) ? [] : [{ sender: origin, due: 0 }];
    for (let next = waiting.pop(); next; next = waiting.sort((a, b) => b.due - a.due).pop()) {
      const { sender, due } = next;
      const path = sender === origin ? [] : [...paths.get(sender)!, sender];
      for (const node of this.nodes) {
        if (paths.has(node) || this.down.has(node.name) || !this.hears(sender, node)) continue;
        paths.set(node, path);
        if (node.role === 'repeater') waiting.push({ sender: node, due: due + 1 + 2 * this.random.next() });
      }
    }
    const { observers } = this;
    return [...paths]
      .filter(([node]) => node !== origin && observers.includes(node))
      .map(([observer, path]) => ({ observer, path }));
  }

  private flood(origin: Node, payload: Payload, time: number): OutgoingFrame[] {
    const hashBytes = this.random.next() < 0.5 ? 1 : 2;
    return this.hearings(origin).map(({ observer, path }) =>
      this.heard(observer, path.at(-1) ?? origin, packet(payload, { path: keysOf(path), hashBytes }), time),
    );
  }

  private trace(tag: number, time: number): OutgoingFrame[] {
    const origin = this.pick(this.nodes.filter(({ role }) => role === 'companion'));
    const { observer, path = [] } = this.hearings(origin).at(-1) ?? {};
    if (!observer || path.length === 0) return [];
    const snr = path.map((node, index) => snrBetween(path[index - 1] ?? origin, node));
    const raw = tracePacket({ tag, route: keysOf(path), snr, hashBytes: 2 });
    return [this.heard(observer, path.at(-1)!, raw, time)];
  }

  private heard(observer: Node, sender: Node, raw: Buffer, time: number): OutgoingFrame {
    const snr = snrBetween(sender, observer);
    return packetsMessage(observer, raw, { snr, rssi: Math.round(2 * snr - 108), time });
  }

  private statuses(time: number): OutgoingFrame[] {
    return this.observers.map((observer) => {
      const stats = {
        battery_mv: Math.round(4050 + this.random.gaussian(8)),
        noise_floor: Math.round(-112 + this.random.gaussian(1.5)),
      };
      return statusMessage(observer, { stats, time });
    });
  }

  private pick<Item>(items: Item[]): Item {
    return items[Math.floor(this.random.next() * items.length)]!;
  }
}
