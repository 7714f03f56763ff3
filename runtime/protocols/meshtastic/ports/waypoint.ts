import { SECOND } from '../../../model/time.js';
import { addresseeOf } from '../address.js';
import { Waypoint } from '../messages/payloads.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { toLabel } from '../strings.js';
import { coordinatesOf, UNITS_PER_DEGREE } from './coordinates.js';
import { type Context, event, type Fact, type Port } from './port.js';

function characterOf(codePoint = 0): string | undefined {
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return codePoint >= 0x20 && codePoint <= 0x10ffff && !isSurrogate
    ? String.fromCodePoint(codePoint)
    : undefined;
}

function boundsOf({
  west = 0,
  south = 0,
  east = 0,
  north = 0,
}: NonNullable<Waypoint['bounding_box']>): number[] {
  return [west, south, east, north].map((edge) => edge / UNITS_PER_DEGREE);
}

/** An event, since a waypoint is a place that the sender marked and not where the sender is. */
function facts(waypoint: Waypoint, { time }: Context): Fact[] {
  const expiresAt = waypoint.expire ? waypoint.expire * SECOND : undefined;
  // The apps delete a waypoint by sending it again, expired.
  const name = expiresAt !== undefined && expiresAt <= time ? 'waypoint.removed' : 'waypoint.set';
  return [
    event('waypoint', name, 'info', {
      id: waypoint.id ?? 0,
      ...coordinatesOf(waypoint),
      name: toLabel(waypoint.name),
      description: toLabel(waypoint.description),
      icon: characterOf(waypoint.icon),
      expiresAt,
      lockedTo: addresseeOf(waypoint.locked_to ?? 0),
      radiusM: waypoint.geofence_radius,
      bounds: waypoint.bounding_box && boundsOf(waypoint.bounding_box),
      notifyOnEnter: waypoint.notify_on_enter,
      notifyOnExit: waypoint.notify_on_exit,
    }),
  ];
}

export const waypoint: Port<Waypoint> = {
  decode: (bytes) => decode(Waypoint, bytes),
  facts,
  jsonFacts: (payload, context) => (isRecord(payload) ? facts(fromJson(Waypoint, payload), context) : []),
};
