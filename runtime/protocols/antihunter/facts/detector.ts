// What a line says about the detector that wrote it.
import { MINUTE } from '../../../model/time.js';
import { entityOfDetector } from '../address.js';
import type { DetectorLine, Place } from '../line.js';
import { type Fact, identity, reading } from './fact.js';

const UNITS = { temperature: '°C', uptime: 's' };
const SCANS = /^(?:SCAN|DEVICE_SCAN|RANDOMIZATION|DRONE|DEAUTH|BASELINE|PROBE)$/;
const PLACES_OF_OTHERS = new Set(['drone', 'rid_claim', 'tri_final', 'tri_complete']);

function scanningAfter({ name, status }: DetectorLine<'ack'>): boolean | undefined {
  if (name === 'STOP' || (name === 'PROBE' && status === 'STOPPED')) return false;
  return (SCANS.test(name) && status === 'STARTED') || undefined;
}

/** Whether the line says that the detector has a GPS fix, or has none. */
export function hasFix(line: DetectorLine): boolean | undefined {
  if (line.kind === 'gps' || line.kind === 'startup') return line.locked;
  if (line.kind !== 'status' && line.kind !== 'heartbeat') return undefined;
  return line.lat !== undefined || (line.truncated ? undefined : false);
}

function valuesOf(line: DetectorLine): Record<string, number | boolean | undefined> {
  switch (line.kind) {
    case 'status': {
      const { tempC, uptimeS, hits, scanning, hdop } = line;
      return { temperature: tempC, uptime: uptimeS, hits, scanning, hdop };
    }
    case 'heartbeat':
      return { temperature: line.tempC, battery_saver: line.batterySaver };
    case 'startup':
      return { temperature: line.tempC, scanning: false };
    case 'gps':
      return { satellites: line.satellites, hdop: line.hdop };
    case 'battery_saver':
      return { battery_saver: line.enabled };
    case 'ack':
      return { scanning: scanningAfter(line) };
    case 'done':
      return { scanning: false };
    default:
      return {};
  }
}

export function ownPlaceIn(line: DetectorLine): Place {
  return 'lat' in line && !PLACES_OF_OTHERS.has(line.kind) ? { lat: line.lat, lon: line.lon } : {};
}

/** The identity comes with any line, so it is also the sign of life of a detector that reports only on others. */
export function detectorFacts(line: DetectorLine, { lat, lon }: Place): Fact[] {
  const entity = entityOfDetector(line.node);
  const attributes = {
    mode: line.kind === 'status' ? line.mode : undefined,
    radio: line.radioId && `meshtastic:${line.radioId}`,
  };
  const facts = [identity(entity, undefined, attributes, MINUTE)];
  if (lat !== undefined && lon !== undefined)
    facts.push({
      key: [lat, lon],
      standsMs: 10 * MINUTE,
      body: { kind: 'position', entity, lat, lon, method: 'gps' },
    });
  return [...facts, ...reading(entity, { ...valuesOf(line), gps_locked: hasFix(line) }, UNITS)];
}
