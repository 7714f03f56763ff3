import { SECOND } from '../../model/time.js';
import { DEMO_CENTRE } from '../device.js';

/** Metres from the middle of the demo site. */
export type Point = readonly [east: number, north: number];

export interface Motion {
  at: Point;
  speedMps?: number;
  headingDeg?: number;
}

/** Where something is at a time. */
export type Course = (time: number) => Motion;

const METRES_PER_DEGREE = 111_320;
const RADIANS_PER_DEGREE = Math.PI / 180;

export function distanceM(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function toDegrees([east, north]: Point): { lat: number; lon: number } {
  const { lat, lon } = DEMO_CENTRE;
  return {
    lat: lat + north / METRES_PER_DEGREE,
    lon: lon + east / (METRES_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE)),
  };
}

export function fromDegrees({ lat, lon }: { lat: number; lon: number }): Point {
  const metresEast = METRES_PER_DEGREE * Math.cos(DEMO_CENTRE.lat * RADIANS_PER_DEGREE);
  return [(lon - DEMO_CENTRE.lon) * metresEast, (lat - DEMO_CENTRE.lat) * METRES_PER_DEGREE];
}

export function standing(east: number, north: number): Course {
  return () => ({ at: [east, north] });
}

/** Round and round the corners, at a steady speed. */
export function looping(speedMps: number, corners: Point[]): Course {
  const legs = corners.map((from, index) => {
    const to = corners[(index + 1) % corners.length]!;
    return { from, east: to[0] - from[0], north: to[1] - from[1], lengthM: distanceM(from, to) };
  });
  const loopM = legs.reduce((sum, { lengthM }) => sum + lengthM, 0);
  return (time) => {
    let alongM = ((time / SECOND) * speedMps) % loopM;
    let index = 0;
    while (index < legs.length - 1 && alongM > legs[index]!.lengthM) alongM -= legs[index++]!.lengthM;
    const { from, east, north, lengthM } = legs[index]!;
    const share = alongM / lengthM;
    const headingDeg = (Math.atan2(east, north) / RADIANS_PER_DEGREE + 360) % 360;
    return { at: [from[0] + east * share, from[1] + north * share], speedMps, headingDeg };
  };
}

/** Through the stops, each at its second, and round again. It sets out when it is first asked where it is. */
export function timetabled(stops: [second: number, at: Point][]): Course {
  let startTime: number | undefined;
  return (time) => {
    const second = ((time - (startTime ??= time)) / SECOND) % stops.at(-1)![0];
    const next = stops.findIndex(([due]) => due > second);
    const [[left, from], [due, to]] = [stops[next - 1]!, stops[next]!];
    const share = (second - left) / (due - left);
    return { at: [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share] };
  };
}
