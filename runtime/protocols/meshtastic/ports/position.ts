import { defined } from '../../shared/defined.js';
import { Position } from '../messages/payloads.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { coordinatesOf, UNITS_PER_DEGREE } from './coordinates.js';
import type { Fact, Port } from './port.js';
import { waypoint } from './waypoint.js';

const METRES_PER_DEGREE = 111_320;
const ENTERED_BY_HAND = 1;
const USUAL_GPS_ACCURACY_MM = 3000;
/** Not hundredths, whatever the upstream schema says. */
const TRACK_UNITS_PER_DEGREE = 1e5;

/**
 * Some firmware blurs without saying so. A cell's centre ends in a 1 and then zeros, in both coordinates alike.
 * Within the precisions that the apps offer, an exact fix has that pattern once in 50 million.
 */
function evidentPrecision({ latitude_i: lat = 0, longitude_i: lon = 0 }: Position): number | undefined {
  const lowestBit = lat & -lat;
  const bits = Math.clz32(lowestBit);
  return lowestBit === (lon & -lon) && bits >= 10 && bits <= 19 ? bits : undefined;
}

/** From the centre of the cell to its corners. */
function blurM(position: Position, lat: number): number {
  const bits = position.precision_bits || evidentPrecision(position);
  if (bits === undefined || bits >= 32) return 0;
  const northSouthM = (2 ** (31 - bits) / UNITS_PER_DEGREE) * METRES_PER_DEGREE;
  return Math.hypot(northSouthM, northSouthM * Math.cos((lat * Math.PI) / 180));
}

/** The receiver's own accuracy, times the dilution that the satellites' geometry causes. */
function gpsErrorM({ gps_accuracy, HDOP, PDOP }: Position): number {
  const hundredths = HDOP || PDOP;
  if (!hundredths) return (gps_accuracy ?? 0) / 1000;
  return ((gps_accuracy || USUAL_GPS_ACCURACY_MM) / 1000) * (hundredths / 100);
}

export function positionFacts(position: Position): Fact[] {
  const place = coordinatesOf(position);
  if (!place) return [];
  const { latitude_i = 0, longitude_i = 0, ground_speed: speedKmh, ground_track: track } = position;
  const errorM = Math.hypot(blurM(position, place.lat), gpsErrorM(position));
  const hasHeading = track !== undefined && track <= 360 * TRACK_UNITS_PER_DEGREE;
  const body = defined<Fact['body']>({
    kind: 'position',
    lat: place.lat,
    lon: place.lon,
    method: position.location_source === ENTERED_BY_HAND ? 'fixed' : 'gps',
    accuracyM: errorM > 0 ? Math.ceil(errorM) : undefined,
    altitudeM: position.altitude ?? position.altitude_hae,
    speedMps: speedKmh === undefined ? undefined : speedKmh / 3.6,
    headingDeg: hasHeading ? track / TRACK_UNITS_PER_DEGREE : undefined,
  });
  return [{ key: `position/${latitude_i}/${longitude_i}`, body }];
}

export const position: Port<Position> = {
  decode: (bytes) => decode(Position, bytes),
  facts: positionFacts,
  jsonFacts(payload, context) {
    if (!isRecord(payload)) return [];
    // A waypoint under this type must not move its sender.
    if ('expire' in payload) return waypoint.jsonFacts!(payload, context);
    return positionFacts(fromJson(Position, payload));
  },
};
