import { LayerGroup } from 'leaflet';
import { svg } from 'lit';
import { DRONE_STYLES } from '../../../../components/drone-style.js';
import {
  DroneLayer,
  type DroneMark,
  OperatorLayer,
  type OperatorMark,
  TetherLayer,
} from '../../../../components/map/layers/drone-layer.js';
import { type Trail, TrailLayer } from '../../../../components/map/layers/trail-layer.js';
import { droneHref } from '../../../drones/summary.js';
import { navigate } from '../../../router.js';
import { type DevicesState, useDevices } from '../../../store/devices/index.js';
import { allDrones, isLost } from '../../../store/drones/index.js';
import type { Scene } from '../scene.js';
import type { Overlay } from './overlay.js';

/** Drones are never clustered, so in a flood only the latest are drawn. */
const MAX_DRAWN = 100;

interface Flights {
  drones: DroneMark[];
  operators: OperatorMark[];
  trails: Trail[];
}

function flightsOf(devices: DevicesState, { live, time, spanMs, nodes, trails }: Scene): Flights {
  const flights: Flights = { drones: [], operators: [], trails: [] };
  for (const device of allDrones(devices)) {
    const { id, name, position, hidden, lastSeen, drone } = device;
    const { status, appearedAt, operator } = drone;
    const node = nodes.get(id);
    const lost = live ? isLost(device, time) : node?.status !== 'online';
    const mark = { id, name, status, lost };
    // It may name its operator's place before it has a fix of its own.
    const isUnplaced = !position && !hidden && (lastSeen ?? 0) >= time - spanMs;
    if (live && operator && (node || isUnplaced)) {
      flights.operators.push({ ...mark, ...operator, droneLat: node?.lat, droneLon: node?.lon });
    }
    if (node) {
      const { lat, lon, headingDeg, time: fixedAt } = node.fix;
      // A fix from an earlier flight is only where it was lost.
      flights.drones.push({ ...mark, lat, lon, headingDeg, lost: lost || (live && fixedAt < appearedAt) });
      const points = trails[id]?.filter(([at]) => time < appearedAt || at >= appearedAt) ?? [];
      if (points.length > 1) flights.trails.push({ id, name, points });
    }
    if (Math.max(flights.drones.length, flights.operators.length) >= MAX_DRAWN) break;
  }
  return flights;
}

/** Each drone with its heading and the trail of its flight, and a line to its operator. */
export const dronesOverlay: Overlay = {
  id: 'drones',
  label: 'drones.title',
  group: 'site',
  module: 'perimeter',
  onByDefault: true,
  symbol: svg`<path d=${DRONE_STYLES.unknown.shape} transform="translate(12 8) scale(0.75)" fill="var(${DRONE_STYLES.unknown.colour})" />`,
  create(host) {
    const devices = useDevices(host);
    const open = (id: string): void => navigate(droneHref(id));
    const [drones, operators] = [new DroneLayer(open), new OperatorLayer(open)];
    const [tethers, trails] = [new TetherLayer(), new TrailLayer()];
    return {
      layer: new LayerGroup([trails, tethers, operators, drones]),
      update(scene) {
        const flights = flightsOf(devices.state, scene);
        drones.show(flights.drones);
        operators.show(flights.operators);
        tethers.show(flights.operators);
        trails.show(flights.trails);
      },
    };
  },
};
