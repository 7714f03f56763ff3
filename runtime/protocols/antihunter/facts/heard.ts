// What a line says about a device or a drone.
import { MINUTE } from '../../../model/time.js';
import { defined } from '../../shared/defined.js';
import { entityOfDetector } from '../address.js';
import type { DetectorLine } from '../line.js';
import { event, type Fact, identity, reading, secondHand, sighting } from './fact.js';

const IDENTITY_STANDS_MS = 5 * MINUTE;

type DeviceLine = DetectorLine<'target' | 'device' | 'probe' | 'anomaly' | 'tri_data'>;
type DroneLine = DetectorLine<'drone' | 'drone_lost' | 'rid_rx' | 'rid_claim'>;

function deviceFacts(line: DeviceLine): Fact[] {
  const entity = `mac:${line.mac}`;
  const name = line.truncated ? undefined : line.name;
  const attributes = line.kind === 'probe' ? { band: 'WiFi', ssid: line.ssid } : { band: line.band };
  const heard = sighting(entity, entityOfDetector(line.node), line.rssi);
  const key = [heard.key, line.kind === 'tri_data' ? line.hits : null];
  return [
    ...((name ?? attributes.band) ? [identity(entity, name, attributes, IDENTITY_STANDS_MS)] : []),
    { ...heard, key, channel: line.channel },
  ];
}

function flightFacts(entity: string, line: DetectorLine<'drone' | 'rid_claim'>): Fact[] {
  const { lat, lon, altM: altitudeM } = line;
  if (lat === undefined || lon === undefined) return [];
  const speedMps = line.kind === 'drone' ? line.speedMps : undefined;
  const body = defined({ kind: 'position', entity, lat, lon, method: 'gps', altitudeM, speedMps } as const);
  return [{ key: [lat, lon, altitudeM], body }];
}

function droneFacts(line: DroneLine): Fact[] {
  const id = line.droneId ?? ('mac' in line ? line.mac : undefined);
  if (id === undefined) return [];
  const [entity, detector] = [`drone:${id}`, entityOfDetector(line.node)];
  if (line.kind === 'rid_claim') return flightFacts(entity, line);
  if (line.kind === 'rid_rx') return [sighting(entity, detector, line.rssi)];
  const { mac, droneId } = line;
  if (line.kind === 'drone_lost')
    return [secondHand(event(entity, 'drone.lost', 'info', { mac, droneId, ageS: line.ageS, detector }))];
  const { rssi, lat, lon } = line;
  return [
    identity(entity, undefined, { mac }, IDENTITY_STANDS_MS),
    ...reading(entity, { operator_lat: line.operatorLat, operator_lon: line.operatorLon }),
    ...flightFacts(entity, line),
    sighting(entity, detector, rssi),
    event(entity, 'drone.detected', 'notice', { mac, droneId, rssi, lat, lon, detector }),
  ];
}

function resultFact(
  line: DetectorLine<'tri_final' | 'tri_complete'> & { nodes?: number; uncertaintyM?: number },
): Fact {
  const { kind, mac, lat, lon, confidence, uncertaintyM, nodes } = line;
  const data = { lat, lon, confidence, uncertaintyM, nodes, detector: entityOfDetector(line.node) };
  return secondHand(event(`mac:${mac}`, 'triangulation.result', 'info', data, [kind, lat, lon]));
}

export function heardFacts(line: DetectorLine): Fact[] {
  switch (line.kind) {
    case 'target':
    case 'device':
    case 'probe':
      return deviceFacts(line);
    case 'anomaly':
      return line.event === 'gone' ? [] : deviceFacts(line);
    case 'tri_data':
      return line.rssi === undefined || line.hits === 0 ? [] : deviceFacts(line);
    case 'drone':
    case 'drone_lost':
    case 'rid_rx':
    case 'rid_claim':
      return droneFacts(line);
    case 'tri_final':
    case 'tri_complete':
      return [resultFact(line)];
    default:
      return [];
  }
}
