// The demo's fuel depot: a detector at each corner, and what there is to hear.
import { type Course, looping, type Point, standing, timetabled } from '../meshtastic/terrain.js';
import type { DetectorPlan } from './detector.js';
import type { Band, Emitter, Scene } from './scene.js';

/** From metres east and north of the middle of the depot. */
export const inDepot = (east: number, north: number): Point => [east + 150, north - 1400];

export const DEPOT_TAG = '24:0A:C4:5E:71:9B';
export const DEPOT_DRONE = '1581F5FJD239C00A7K21';
export const DEPOT_AIRSPACE = [inDepot(-110, 90), inDepot(110, 90), inDepot(110, -90), inDepot(-110, -90)];

export const DEPOT_DETECTORS: DetectorPlan[] = [
  { id: 'AH01', at: inDepot(-60, 45), hdop: 0.9, satellites: 11, usualTempC: 37 },
  { id: 'AH02', at: inDepot(60, 45), hdop: 1.1, satellites: 9, usualTempC: 41 },
  { id: 'AH03', at: inDepot(60, -45), hdop: 1.4, satellites: 8, usualTempC: 35 },
  { id: 'AH04', at: inDepot(-60, -45), hdop: 2.6, satellites: 5, usualTempC: 46 },
];

const at = (east: number, north: number): Course => standing(...inDepot(east, north));
const walking = (speedMps: number, ...corners: Point[]): Course =>
  looping(
    speedMps,
    corners.map((corner) => inDepot(...corner)),
  );

const DEVICES: [mac: string, Band, Course, Partial<Emitter>?][] = [
  [
    DEPOT_TAG,
    'WiFi',
    walking(0.6, [-35, 25], [35, 25], [35, -25], [-35, -25]),
    { name: 'Bowser tag', channel: 6 },
  ],
  ['74:AC:B9:3D:10:42', 'WiFi', at(-40, 30), { name: 'Depot-Office', channel: 1 }],
  ['50:C7:BF:88:2E:07', 'WiFi', at(45, -20), { name: 'Pump-House', channel: 11 }],
  ['44:19:B6:C1:5A:F3', 'WiFi', at(70, 50), { channel: 1, probesFor: 'Depot-Office' }],
  ['B8:27:EB:64:0D:9C', 'WiFi', at(10, -35), { channel: 11, probesFor: 'Pump-House' }],
  ['DA:A1:19:7F:33:E8', 'WiFi', walking(1.2, [-50, 35], [20, 0]), { channel: 6, probesFor: 'Karpaty Guest' }],
  ['6E:52:0B:94:C7:21', 'WiFi', at(-90, 70), { channel: 6, probesFor: 'Дім' }],
  ['A4:C1:38:2B:E6:50', 'BLE', at(50, -35), { name: 'Tank thermometer' }],
  ['00:1B:66:D4:08:7A', 'BLE', at(-45, 35), { name: 'Office headset' }],
  ['00:07:80:9E:41:C5', 'BLE', at(55, 30), { name: 'Gate lock' }],
  ['5B:E0:72:1C:AF:36', 'BLE', walking(1, [-55, -30], [-20, -40])],
];

/** It is over the depot half a minute after the start, and again every ten minutes. */
function droneCourse(): Course {
  const away = inDepot(620, 330);
  const stops: [second: number, Point][] = [
    [0, inDepot(400, 210)],
    [30, inDepot(70, 50)],
    [50, inDepot(-70, 40)],
    [65, inDepot(-60, -50)],
    [85, inDepot(70, -40)],
    [140, away],
    [580, away],
    [600, inDepot(400, 210)],
  ];
  const course = timetabled(stops);
  return (time) => {
    const [{ at }, { at: next }] = [course(time), course(time + 1000)];
    return { at, speedMps: Math.hypot(next[0] - at[0], next[1] - at[1]) };
  };
}

export function depotScene(): Scene {
  return {
    devices: DEVICES.map(([mac, band, course, details]) => ({ mac, band, course, ...details })),
    drones: [
      {
        id: DEPOT_DRONE,
        mac: '60:60:1F:4C:92:D7',
        band: 'WiFi',
        course: droneCourse(),
        altitudeM: 465,
        operator: inDepot(430, 120),
      },
    ],
  };
}
