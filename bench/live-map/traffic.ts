import type { Place } from '../../runtime/model/geo.js';
import {
  addressed,
  advert,
  groupText,
  type NodeKeys,
  nodeKeys,
  type ObserverMessage,
  packet,
  packetsMessage,
  PAYLOAD,
  type Payload,
  statusMessage,
} from '../../runtime/simulator/meshcore/packets.js';
import { Random } from '../../runtime/simulator/random.js';

const [COLUMNS, ROWS] = [100, 50];
export const NODES = COLUMNS * ROWS;
export const CENTRE: Place = { lat: 49, lon: 30 };
const OBSERVER_EVERY = 23;
const MAX_HOPS = 8;

interface Repeater extends NodeKeys {
  name: string;
  place: Place;
}

/** Repeaters on a rough grid, 6 km apart, and what their observers publish. */
export class GridMesh {
  private readonly random = new Random(5000);
  private readonly repeaters = Array.from({ length: NODES }, (_unused, index): Repeater => ({
    ...nodeKeys(`repeater ${index}`),
    name: `Repeater ${index}`,
    place: {
      lat: CENTRE.lat + 0.054 * (Math.floor(index / COLUMNS) - ROWS / 2 + this.random.gaussian(0.25)),
      lon: CENTRE.lon + 0.082 * ((index % COLUMNS) - COLUMNS / 2 + this.random.gaussian(0.25)),
    },
  }));
  /** Seconds, and never the same twice, so that each packet is a new one. */
  private timestamp = 1_700_000_000;

  /** Each observer's status, and each repeater's advert as an observer near it heard it. */
  introductions(): ObserverMessage[] {
    return this.repeaters.flatMap((repeater, index) => {
      const observer = this.repeaters[index - (index % OBSERVER_EVERY)]!;
      const heard = packetsMessage(
        observer,
        packet(this.advertOf(repeater), { path: ['00'.repeat(3)], hashBytes: 3 }),
      );
      return observer === repeater ? [statusMessage(observer), heard] : [heard];
    });
  }

  /** A packet that came to an observer over 2 to 8 neighbouring repeaters. One in four has 1-byte prefixes. */
  nextRoute(): ObserverMessage {
    const walk = [OBSERVER_EVERY * this.below(NODES / OBSERVER_EVERY)];
    for (let steps = 3 + this.below(MAX_HOPS - 1), tries = 0; walk.length <= steps && tries < 100; tries++) {
      const column = (walk[0]! % COLUMNS) + this.below(3) - 1;
      const next = COLUMNS * (Math.floor(walk[0]! / COLUMNS) + this.below(3) - 1) + column;
      if (column >= 0 && column < COLUMNS && this.repeaters[next] && !walk.includes(next)) walk.unshift(next);
    }
    const [origin, ...relays] = walk.map((index) => this.repeaters[index]!);
    const observer = relays.pop()!;
    const route = { path: relays.map(({ key }) => key), hashBytes: this.below(4) === 0 ? 1 : 2 } as const;
    return packetsMessage(observer, packet(this.payloadFrom(origin!), route));
  }

  private payloadFrom(origin: Repeater): Payload {
    const kind = this.below(5);
    if (kind === 0) return this.advertOf(origin);
    const timestamp = ++this.timestamp;
    if (kind === 1) return groupText({ timestamp, text: `${origin.name}: check ${timestamp}` });
    return addressed(
      [PAYLOAD.text, PAYLOAD.path, PAYLOAD.request][kind - 2]!,
      origin.key,
      origin.key,
      `${timestamp}`,
    );
  }

  private advertOf(repeater: Repeater): Payload {
    return advert(repeater, { timestamp: ++this.timestamp, name: repeater.name, place: repeater.place });
  }

  private below(limit: number): number {
    return Math.floor(this.random.next() * limit);
  }
}
