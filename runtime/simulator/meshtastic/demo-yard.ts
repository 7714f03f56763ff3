import { SECOND } from '../../model/time.js';
import type { Receiver, SurveySample } from '../../model/tracking.js';
import { entityOfNode } from '../../protocols/meshtastic/address.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import { Air } from './air.js';
import { BOARD, MeshNode, type NodePlan, ROLE } from './mesh-node.js';
import { battery, mains } from './sensors.js';
import { type Course, type Point, standing, timetabled, toDegrees } from './terrain.js';

const TAG_NODE = 0x5e7a91c4;
export const YARD_TAG = entityOfNode(TAG_NODE);

/** From metres east and north of the middle of the yard. */
export const inYard = (east: number, north: number): Point => [east - 1700, north - 900];

const GATEWAYS = (
  [
    ['Shed', -125, 25, 0],
    ['Pump', -80, -30, 2],
    ['Silo', -25, 35, -3],
    ['Scales', 25, -35, 1],
    ['Office', 80, 30, 3],
    ['Gate', 125, -25, -2],
  ] as const
).map(([place, east, north, gainDb], index): NodePlan => ({
  node: 0x7a4d0e01 + index,
  name: `Yard ${place}`,
  shortName: place.slice(0, 4).toUpperCase(),
  role: ROLE.client,
  hardware: BOARD.heltecV3,
  course: standing(...inYard(east, north)),
  altitudeM: 420,
  periodMs: 30 * SECOND,
  sensors: [mains],
  gainDb,
}));

/** It is driven from its shed to the gate soon after the start, and brought back. */
export function quadBikeCourse(): Course {
  const [shed, gate] = [inYard(-110, 10), inYard(115, -15)];
  return timetabled([
    [0, shed],
    [20, shed],
    [45, inYard(-10, -10)],
    [60, inYard(50, 10)],
    [75, gate],
    [150, gate],
    [180, inYard(15, -15)],
    [215, shed],
    [420, shed],
  ]);
}

/** What the gateways heard when the tag was carried to and fro across the yard. */
export function yardSurvey(): { receivers: Receiver[]; samples: SurveySample[] } {
  const air = new Air(GATEWAYS, [], new Random(1));
  const samples: SurveySample[] = [];
  let time = Date.UTC(2026, 4, 1, 9);
  for (let north = -60; north <= 60; north += 20) {
    for (let east = -160; east <= 160; east += 10, time += 10 * SECOND) {
      const spot = inYard(east, north);
      for (const { gateway, rssi } of air.receptions({ node: TAG_NODE, course: standing(...spot) }, time)) {
        samples.push({
          time,
          target: YARD_TAG,
          receiver: entityOfNode(gateway),
          rssi: rssi!,
          ...toDegrees(spot),
        });
      }
    }
  }
  const receivers = GATEWAYS.map(({ node, course }) => ({
    id: entityOfNode(node),
    ...toDegrees(course(0).at),
  }));
  return { receivers, samples };
}

function quadBike(): NodePlan {
  return {
    node: TAG_NODE,
    name: 'Quad Bike',
    shortName: 'QUAD',
    role: ROLE.sensor,
    hardware: BOARD.rak4631,
    course: quadBikeCourse(),
    altitudeM: 420,
    periodMs: 3 * SECOND,
    sensors: [battery(88, 1)],
    isTag: true,
  };
}

export const yardNodes = (): NodePlan[] => [...GATEWAYS, quadBike()];

export const yardAir = (): Air => new Air(GATEWAYS, [], new Random(433));

/** A machinery yard: six small gateways, and a tag with no GPS that they all hear. */
export function demoYard(): SimulatedDevice[] {
  const random = new Random(433);
  return [
    // They do not report each other, which would cover the yard in links on the map.
    ...GATEWAYS.map((gateway) => new MeshNode(gateway, new Air([gateway], [], random))),
    new MeshNode(quadBike(), new Air(GATEWAYS, [], random)),
  ];
}
