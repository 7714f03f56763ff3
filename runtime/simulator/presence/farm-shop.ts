// Who is at the demo's farm shop. It follows from the time alone, so past and present fit together.
import { HOUR, MINUTE } from '../../model/time.js';
import { DEMO_CENTRE } from '../device.js';
import type { Point } from '../meshtastic/terrain.js';
import { Random } from '../random.js';

/** In metres east and north of the door. */
export const ROOMS = {
  door: [0, 0],
  shop: [14, 3],
  cafe: [5, 16],
} satisfies Record<string, Point>;

export const TROLLEY_ADDRESS = 'C4:7C:8D:6A:21:0F';

export interface Transmitter {
  address: string;
  at: Point;
  /** Strong enough to cross the walls, as a tag that is tracked must be. */
  isBeacon?: boolean;
}

const LONGEST_VISIT_MINUTES = 45;
const TROLLEY_ROUND_MS = 6 * MINUTE;

/** The till's card reader and the café's speaker; a scanner cannot tell them from visitors. */
const FIXTURES: Transmitter[] = [
  { address: '00:1A:7D:DA:71:13', at: [15, 4] },
  { address: '00:1A:7D:DA:71:2E', at: [2, 18] },
];

/** A rush at lunch and one after work, more at weekends, and a few campers at any hour. */
function arrivalsPerMinute(time: number): number {
  const local = new Date(time + (DEMO_CENTRE.lon / 15) * HOUR);
  const hour = local.getUTCHours() + local.getUTCMinutes() / 60;
  const rush = (peak: number, hours: number): number => Math.exp(-(((hour - peak) / hours) ** 2));
  const weekend = [0, 6].includes(local.getUTCDay()) ? 1.4 : 1;
  return 0.05 + weekend * (0.55 * rush(12.5, 2.5) + 0.4 * rush(17.5, 2));
}

/** The devices of whoever came in that minute, if anyone did and is still there. */
function visitor(minute: number, time: number): Transmitter[] {
  const random = new Random(minute);
  if (random.next() > arrivalsPerMinute(minute * MINUTE)) return [];
  const [shopping, sitting] = [4 + 8 * random.next(), random.next() < 0.5 ? 10 + 20 * random.next() : 0];
  const stayed = time / MINUTE - minute;
  if (stayed > shopping + sitting + 2) return [];
  const isAtDoor = stayed < 1.5 || stayed > shopping + sitting;
  const [east, north] = isAtDoor ? ROOMS.door : stayed < shopping ? ROOMS.shop : ROOMS.cafe;
  const at: Point = [east + random.gaussian(2), north + random.gaussian(2)];
  const address = (): string =>
    Math.floor(2 ** 46 + random.next() * 2 ** 46)
      .toString(16)
      .toUpperCase();
  return Array.from({ length: random.next() < 0.5 ? 2 : 1 }, () => ({ address: address(), at }));
}

export function passersByAt(time: number): Transmitter[] {
  const now = Math.floor(time / MINUTE);
  const visitors = Array.from({ length: LONGEST_VISIT_MINUTES }, (_unused, ago) => visitor(now - ago, time));
  return [...FIXTURES, ...visitors.flat()];
}

/** It is wheeled round the three rooms. */
export function trolleyAt(time: number): Transmitter {
  const angle = (2 * Math.PI * time) / TROLLEY_ROUND_MS;
  return { address: TROLLEY_ADDRESS, isBeacon: true, at: [6 + 6 * Math.cos(angle), 6 + 6 * Math.sin(angle)] };
}
