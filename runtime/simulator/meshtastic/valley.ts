// The nodes of the demo's mesh.
import { MINUTE, SECOND } from '../../model/time.js';
import { BOARD, type NodePlan, ROLE } from './mesh-node.js';
import { battery, mains, riverGauge, soilProbe, solarBattery, solarPanel, weather } from './sensors.js';
import { looping, standing } from './terrain.js';

export const GATEWAYS: NodePlan[] = [
  {
    node: 0xda5c10a1,
    name: 'Farmhouse Gateway',
    shortName: 'FARM',
    role: ROLE.client,
    hardware: BOARD.stationG2,
    course: standing(-60, 40),
    altitudeM: 410,
    periodMs: 30 * SECOND,
    sensors: [mains],
    reportsNeighbours: true,
  },
  {
    node: 0x433e77b2,
    name: 'Sawmill Gateway',
    shortName: 'MILL',
    role: ROLE.client,
    hardware: BOARD.heltecV3,
    course: standing(1700, -900),
    altitudeM: 395,
    periodMs: 30 * SECOND,
    sensors: [mains],
    reportsNeighbours: true,
  },
  {
    node: 0xe2e48c03,
    name: 'School Gateway',
    shortName: 'SCHL',
    role: ROLE.client,
    hardware: BOARD.heltecV3,
    course: standing(-1500, 1300),
    altitudeM: 440,
    periodMs: 30 * SECOND,
    sensors: [mains],
    reportsNeighbours: true,
  },
];

export const ROUTERS: NodePlan[] = [
  {
    node: 0x9e21f4d4,
    name: 'North Ridge Solar',
    shortName: 'NRDG',
    role: ROLE.router,
    hardware: BOARD.solarNode,
    course: standing(500, 2300),
    altitudeM: 780,
    periodMs: 30 * SECOND,
    sensors: [solarBattery(84), solarPanel],
    reportsNeighbours: true,
  },
  {
    node: 0x7c80a9e5,
    name: 'Fire Tower Solar',
    shortName: 'TOWR',
    role: ROLE.router,
    hardware: BOARD.rak4631,
    course: standing(-900, -1900),
    altitudeM: 690,
    periodMs: 30 * SECOND,
    sensors: [solarBattery(46), solarPanel],
    reportsNeighbours: true,
  },
];

const SENSORS: NodePlan[] = [
  {
    node: 0x51b3c2f6,
    name: 'Meadow Weather',
    shortName: 'WTHR',
    role: ROLE.sensor,
    hardware: BOARD.rak4631,
    course: standing(420, 560),
    altitudeM: 425,
    periodMs: 30 * SECOND,
    sensors: [solarBattery(78), weather],
  },
  {
    node: 0xb06d1e07,
    name: 'Bridge River Gauge',
    shortName: 'RIVR',
    role: ROLE.sensor,
    hardware: BOARD.rak4631,
    course: standing(950, -480),
    altitudeM: 388,
    periodMs: 30 * SECOND,
    sensors: [battery(64, 0.2), riverGauge],
  },
  {
    node: 0x2f95d318,
    name: 'Apiary 🐝',
    shortName: '🐝',
    role: ROLE.sensor,
    hardware: BOARD.heltecV3,
    course: standing(-720, 380),
    altitudeM: 432,
    periodMs: 30 * SECOND,
    sensors: [battery(23, 0.5), soilProbe],
  },
];

const TRACKERS: NodePlan[] = [
  {
    node: 0xc4fd6b29,
    name: 'Tractor',
    shortName: 'TRAC',
    role: ROLE.tracker,
    hardware: BOARD.tBeam,
    course: looping(4, [
      [100, -150],
      [700, -250],
      [760, -700],
      [150, -620],
    ]),
    altitudeM: 402,
    periodMs: 6 * SECOND,
    sensors: [mains],
  },
  {
    node: 0x6985e03a,
    name: 'Milk Van',
    shortName: 'MILK',
    role: ROLE.tracker,
    hardware: BOARD.t1000e,
    course: looping(12, [
      [0, 0],
      [900, -420],
      [1750, -820],
      [2100, 300],
      [800, 1300],
      [-1400, 1250],
      [-1100, 200],
    ]),
    altitudeM: 415,
    periodMs: 5 * SECOND,
    sensors: [battery(92, 2)],
  },
  {
    node: 0xf71e424b,
    name: 'Shepherd',
    shortName: 'SHEP',
    role: ROLE.tracker,
    hardware: BOARD.tEcho,
    course: looping(1.3, [
      [-300, 1500],
      [50, 1750],
      [-100, 2050],
      [-520, 1900],
    ]),
    altitudeM: 640,
    periodMs: 10 * SECOND,
    sensors: [battery(71, 3)],
    chat: {
      channel: 'Crew',
      everyMs: 4 * MINUTE,
      reply: 'Got it, I am with the flock',
      lines: [
        'Flock is on the upper pasture',
        'Fence is down by the spring, bring wire',
        'All 84 counted 🐑',
      ],
    },
  },
];

const OTHERS: NodePlan[] = [
  {
    node: 0x8a37b95c,
    name: 'Полонина Hut',
    shortName: 'HUT',
    role: ROLE.client,
    hardware: BOARD.tEcho,
    course: standing(1500, 4100),
    altitudeM: 1010,
    periodMs: 30 * SECOND,
    sensors: [solarBattery(66)],
    chat: {
      channel: 'LongFast',
      everyMs: 7 * MINUTE,
      reply: 'Чуємо вас добре!',
      lines: ['Доброго дня з полонини!', 'Fog is lifting up here', 'Two beds free tonight'],
    },
  },
  {
    node: 0x3b62d76d,
    name: 'Workshop',
    shortName: 'SHOP',
    role: ROLE.client,
    hardware: BOARD.heltecV3,
    course: standing(180, -90),
    altitudeM: 408,
    periodMs: 30 * SECOND,
    sensors: [mains],
    chat: {
      channel: 'Crew',
      everyMs: 5 * MINUTE,
      reply: 'Will do',
      lines: [
        'Baler is fixed, ready for pick-up',
        'Diesel delivery is at the gate',
        'Who has the long ladder?',
      ],
    },
  },
  {
    node: 0xad09587e,
    name: 'Village Visitor',
    shortName: 'VIST',
    role: ROLE.client,
    hardware: BOARD.tBeam,
    course: standing(-1900, 300),
    altitudeM: 430,
    periodMs: 30 * SECOND,
    sensors: [battery(58, 1)],
    precisionBits: 15,
    chat: {
      channel: 'LongFast',
      everyMs: 3 * MINUTE,
      reply: 'Loud and clear in the village',
      lines: ['Radio check from the village', 'Is the ridge path open?', 'Thanks, heard you clearly'],
    },
  },
  {
    node: 0x1d44ce8f,
    name: 'Forestry Patrol',
    shortName: 'FRST',
    role: ROLE.client,
    hardware: BOARD.t1000e,
    course: standing(2400, 900),
    altitudeM: 520,
    periodMs: 30 * SECOND,
    sensors: [battery(80, 1)],
    // The gateway is not given this key, so the node shows as heard but unread.
    primary: { channel: 'Forestry', key: Buffer.from('not for the farm').toString('base64') },
  },
];

export const VALLEY = [...GATEWAYS, ...ROUTERS, ...SENSORS, ...TRACKERS, ...OTHERS];

/** The gateway that is also wired to the demo as a radio. */
export const BASE_STATION = GATEWAYS[0]!;
