// Each command's parameters, and the Data that it sends.
import { Optional, type Static, type TObject, Type } from '@sinclair/typebox';
import { InputError } from '../../../model/errors.js';
import { Latitude, Longitude, OneOf, Shape } from '../../../model/schema.js';
import { HOUR, SECOND } from '../../../model/time.js';
import { PORT } from '../messages/enums.js';
import type { Data } from '../messages/envelope.js';
import { Position, Waypoint } from '../messages/payloads.js';
import { Telemetry } from '../messages/telemetry.js';
import { UNITS_PER_DEGREE } from '../ports/coordinates.js';
import { encode } from '../protobuf/encode.js';

export interface Occasion {
  time: number;
  /** For a waypoint that is given none. */
  newId: number;
}

export interface Content<Params extends TObject = TObject> {
  params: Params;
  data(params: Static<Params>, occasion: Occasion): Data;
}

const content = <Params extends TObject>(params: Params, data: Content<Params>['data']): Content<Params> => ({
  params,
  data,
});

const ENTERED_BY_HAND = 1;
const EXACT = 32;
/** The apps remove a waypoint that comes again, expired. */
const LONG_AGO = 1;
const MAX_HOURS = 10 * 365 * 24;

const channel = Optional(
  Type.String({
    title: 'Channel',
    description: 'Its name. Blank for the main channel',
    minLength: 1,
    maxLength: 32,
  }),
);
const place = { lat: { ...Latitude, title: 'Latitude' }, lon: { ...Longitude, title: 'Longitude' } };

function located({ lat, lon }: { lat: number; lon: number }): Pick<Position, 'latitude_i' | 'longitude_i'> {
  const [latitude_i, longitude_i] = [lat, lon].map((degrees) => Math.round(degrees * UNITS_PER_DEGREE));
  if (!latitude_i && !longitude_i) throw new InputError('invalid', 'To a radio, 0, 0 means no position');
  return { latitude_i, longitude_i };
}

export const text = content(
  Shape({
    text: Type.String({
      title: 'Text',
      description: 'To one device, up to 220 bytes',
      minLength: 1,
      maxBytes: 232,
      maxBytesToDevice: 220,
    }),
    channel,
  }),
  ({ text }) => ({ portnum: PORT.text, payload: Buffer.from(text) }),
);

export const position = content(
  Shape({
    ...place,
    altitudeM: Optional(Type.Integer({ title: 'Altitude (m)', minimum: -1000, maximum: 100_000 })),
    channel,
  }),
  (params, { time }) => ({
    portnum: PORT.position,
    payload: encode(Position, {
      ...located(params),
      altitude: params.altitudeM,
      // Not `time`, by which radios set their clocks: ours may have none.
      timestamp: Math.floor(time / SECOND),
      location_source: ENTERED_BY_HAND,
      precision_bits: EXACT,
    }),
  }),
);

export const waypoint = content(
  Shape({
    name: Type.String({ title: 'Name', minLength: 1, maxBytes: 29 }),
    ...place,
    description: Optional(Type.String({ title: 'Description', maxBytes: 99 })),
    icon: Optional(Type.String({ title: 'Icon', description: 'One emoji', maxBytes: 8 })),
    hours: Optional(
      Type.Number({
        title: 'Lasts (hours)',
        description: 'Blank for ever; 0 removes it',
        minimum: 0,
        maximum: MAX_HOURS,
      }),
    ),
    id: Optional(
      Type.Integer({
        title: 'Number',
        description: 'Send the same number again to change or remove it',
        minimum: 1,
        maximum: 2 ** 32 - 1,
      }),
    ),
    channel,
  }),
  ({ name, description, icon, hours, id, ...at }, { time, newId }) => {
    if (hours === 0 && id === undefined)
      throw new InputError('invalid', 'To remove a waypoint, give its number');
    const expire = hours === 0 ? LONG_AGO : hours && Math.floor((time + hours * HOUR) / SECOND);
    const fields = { id: id ?? newId, ...located(at), name, description, icon: icon?.codePointAt(0), expire };
    return { portnum: PORT.waypoint, payload: encode(Waypoint, fields) };
  },
);

export const privateData = content(
  Shape({
    hex: Type.String({
      title: 'Bytes (hex)',
      pattern: '^([0-9a-fA-F]{2})+$',
      examples: ['01ff2a'],
      maxLength: 1024,
    }),
    port: Type.Integer({ title: 'Port', minimum: 256, maximum: 511, default: 256 }),
    channel,
  }),
  ({ hex, port }) => ({ portnum: port, payload: Buffer.from(hex, 'hex') }),
);

const VARIANTS = {
  device: 'device_metrics',
  environment: 'environment_metrics',
  air_quality: 'air_quality_metrics',
  power: 'power_metrics',
  local_stats: 'local_stats',
} as const;
const Kind = OneOf(Object.keys(VARIANTS) as (keyof typeof VARIANTS)[], { default: 'device' });

/** An empty report of a kind asks for that kind. */
export const telemetryRequest = content(
  Shape({ kind: { ...Kind, title: 'Readings' }, channel }),
  ({ kind }) => ({
    portnum: PORT.telemetry,
    payload: encode(Telemetry, { [VARIANTS[kind]]: {} }),
    want_response: true,
  }),
);

export function emptyRequest(portnum: number): Content {
  return content(Shape({ channel }), () => ({ portnum, want_response: true }));
}
