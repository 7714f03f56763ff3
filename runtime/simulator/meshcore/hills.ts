// The nodes of the demo's MeshCore mesh: a ring of hills round the valley, and a side valley beyond one saddle.
import type { Point } from '../meshtastic/terrain.js';
import type { ROLE } from './packets.js';

export interface HillNode {
  name: string;
  role: keyof typeof ROLE;
  at: Point;
}

/** Two nodes hear each other up to this distance. */
export const RANGE_M = 2300;

/** Chosen so that some repeaters share the first byte of their keys, as on any real mesh. */
export const KEY_SEED = 'hills 3';

/** The only way into the side valley. */
export const SADDLE = 'Saddle Mast';

export const OBSERVERS = ['Village Hall', 'Dairy Roof', 'Lakeside Lodge'];

const REPEATERS: Record<string, Point> = {
  'Village Hall': [-2300, 700],
  'Dairy Roof': [500, -1700],
  'Chapel Hill': [-1100, 2300],
  'Beech Knoll': [-3000, 2300],
  'Old Lookout': [-1900, 3700],
  'Sheep Fold': [0, 3500],
  'Говерла View': [1700, 3100],
  'Spruce Top': [1300, 1800],
  'Ski Lift ⛷': [2900, 2000],
  'Timber Yard': [2700, 200],
  'River Bend': [2400, -1600],
  'Lime Kiln': [1500, -3000],
  'South Pylon': [-400, -3300],
  'Rail Halt': [-2100, -2800],
  'Mill Pond': [-1500, -1200],
  'West Crag': [-3500, -1000],
  'Water Tower': [-4100, 800],
  'Grain Silo': [-400, 700],
  'Hay Barn': [1000, -100],
  [SADDLE]: [4400, 900],
  'Far Slope': [6200, 1500],
  'Trout Farm': [6300, 0],
  'Lakeside Lodge': [7700, 700],
  'Ranger Post': [7500, 2500],
  'Dam Wall': [7700, -1100],
};

const COMPANIONS: Record<string, Point> = {
  Oksana: [-3300, 100],
  Taras: [2100, -2400],
  'Ski Patrol': [2500, 2900],
  Ranger: [8300, 1700],
};

const nodesOf = (role: HillNode['role'], places: Record<string, Point>): HillNode[] =>
  Object.entries(places).map(([name, at]) => ({ name, role, at }));

export const HILLS: HillNode[] = [
  ...nodesOf('repeater', REPEATERS),
  ...nodesOf('room', { 'Valley Noticeboard': [-2700, 1400] }),
  ...nodesOf('companion', COMPANIONS),
];

export const CHATTER: [sender: string, text: string][] = [
  ['Oksana', 'Market is on until two today'],
  ['Ranger', 'Lake road is clear again'],
  ['Taras', 'Testing a new antenna, who hears me?'],
  ['Ski Patrol', 'Good copy at the top station'],
  ['Oksana', 'Автобус запізнюється на 20 хвилин'],
  ['Ranger', 'Wind is picking up at the saddle'],
];
