import { Plane, type Point, distance } from '../../runtime/features/tracking/engine/plane.js';
import type { Place } from '../../runtime/model/geo.js';
import type { Recording } from './recording.js';

/** From 0 to 1, the same for the same seed. */
export function seeded(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b9);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export interface World {
  origin: Place;
  receivers: number;
  spacingM: number;
  /** How far targets roam beyond the receivers' area, in spacings. */
  overhang: number;
  rssiAt1M: number;
  exponent: number;
  sensitivityDb: number;
  /** Standard deviations: between receivers, between places, and between packets. */
  offsetDb: number;
  shadowDb: number;
  fadingDb: number;
  /** The loss in each wall. Rooms are about one spacing wide. */
  wallDb: number;
  targets: number;
  packets: number;
  periodMs: number;
  /** A packet's receptions arrive within this time. */
  spreadMs: number;
  speedMps: number;
}

export const INDOORS: World = {
  origin: { lat: 50, lon: 30 },
  receivers: 8,
  spacingM: 6,
  overhang: 0,
  rssiAt1M: -58,
  exponent: 2,
  sensitivityDb: -98,
  offsetDb: 3,
  shadowDb: 4,
  fadingDb: 5,
  wallDb: 0,
  targets: 1,
  packets: 120,
  periodMs: 500,
  spreadMs: 20,
  speedMps: 0.7,
};

export const LORA: World = {
  ...INDOORS,
  spacingM: 1500,
  overhang: 0.3,
  rssiAt1M: -15,
  exponent: 3,
  sensitivityDb: -122,
  offsetDb: 5,
  shadowDb: 7,
  fadingDb: 3,
  packets: 60,
  periodMs: 900_000,
  spreadMs: 2500,
  speedMps: 0.8,
};

const START = Date.UTC(2026, 0, 1);
const WAVES = 12;
const LOST_SHARE = 0.1;

/** A made-up site, with flaws that the engine's model does not have: walls, lasting shadows and unequal exponents. */
export function simulate(world: World, seed: number): Recording {
  const random = seeded(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const { spacingM } = world;
  const plane = new Plane(world.origin);
  const columns = Math.ceil(Math.sqrt(world.receivers));
  const rows = Math.ceil(world.receivers / columns);
  const roomOf = (metres: number): number => Math.floor(metres / spacingM + 0.5);

  const stations = Array.from({ length: world.receivers }, (_, i) => {
    const at = {
      x: ((i % columns) + 0.15 * normal()) * spacingM,
      y: (Math.floor(i / columns) + 0.15 * normal()) * spacingM,
    };
    const [offsetDb, exponent] = [world.offsetDb * normal(), world.exponent * (1 + 0.1 * normal())];
    const waves = Array.from({ length: WAVES }, () => [3 * normal(), 3 * normal(), 7 * random()] as const);
    const levelAt = (point: Point): number => {
      const walls = Math.abs(roomOf(point.x) - roomOf(at.x)) + Math.abs(roomOf(point.y) - roomOf(at.y));
      const shadow = waves.reduce(
        (all, [a, b, c]) => all + Math.cos((a * point.x + b * point.y) / spacingM + c),
        0,
      );
      const lossDb =
        10 * exponent * Math.log10(Math.hypot(distance(at, point), 1) / spacingM) +
        10 * world.exponent * Math.log10(spacingM);
      return (
        world.rssiAt1M +
        offsetDb -
        lossDb -
        walls * world.wallDb +
        world.shadowDb * Math.sqrt(2 / WAVES) * shadow
      );
    };
    return { id: `r${i}`, at, levelAt };
  });

  const along = (count: number): number =>
    (random() * (count - 0.6 + 2 * world.overhang) - 0.2 - world.overhang) * spacingM;
  const anywhere = (): Point => ({ x: along(columns), y: along(rows) });
  const recording: Recording = {
    receivers: stations.map(({ id, at }) => ({ id, ...plane.placeOf(at) })),
    signals: [],
    truth: [],
  };
  for (let n = 0; n < world.targets; n++) {
    const [target, powerDb] = [`t${n}`, 3 * normal()];
    let [point, goal] = [anywhere(), anywhere()];
    for (let packet = 0; packet < world.packets; packet++) {
      const sentAt = START + (n * world.packets + packet) * world.periodMs;
      const share = Math.min(1, (world.speedMps * world.periodMs) / 1000 / distance(point, goal));
      point = { x: point.x + share * (goal.x - point.x), y: point.y + share * (goal.y - point.y) };
      if (share === 1) goal = anywhere();
      const heard = stations.flatMap(({ id, levelAt }) => {
        const rssi = Math.min(-1, Math.round(levelAt(point) + powerDb + world.fadingDb * normal()));
        const time = sentAt + Math.round(world.spreadMs * random());
        return rssi < world.sensitivityDb || random() < LOST_SHARE
          ? []
          : { time, target, receiver: id, rssi };
      });
      recording.signals.push(...heard);
      if (heard.length > 0)
        recording.truth.push({ time: sentAt + world.spreadMs, target, ...plane.placeOf(point) });
    }
  }
  recording.signals.sort((a, b) => a.time - b.time);
  return recording;
}
