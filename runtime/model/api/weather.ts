import { type Static, Type } from '@sinclair/typebox';
import { Latitude, Longitude, Nullable, OneOf, Shape, Time } from '../schema.js';

export const WeatherServices = Shape({
  radar: Type.Boolean({ description: 'Whether the site has an address for it' }),
  wind: Type.Boolean({ description: 'Whether the site has an address for it' }),
});
export type WeatherServices = Static<typeof WeatherServices>;

/** Why what comes with it is old, partial or absent. */
export const WeatherProblem = Shape({
  code: OneOf(['off', 'rate_limited', 'unavailable', 'no_data']),
  message: Type.String(),
});
export type WeatherProblem = Static<typeof WeatherProblem>;

export const RadarReport = Shape({
  frameTime: Nullable(Time),
  problem: Nullable(WeatherProblem),
});
export type RadarReport = Static<typeof RadarReport>;

export const WindPoint = Shape({
  lat: Latitude,
  lon: Longitude,
  speedMps: Type.Number({ minimum: 0, description: '10 m above the ground' }),
  fromDeg: Type.Number({
    minimum: 0,
    maximum: 360,
    description: 'Where it blows from, clockwise from north',
  }),
  fetchedAt: Time,
});
export type WindPoint = Static<typeof WindPoint>;

export const WindReport = Shape({
  points: Type.Array(WindPoint),
  problem: Nullable(WeatherProblem),
});
export type WindReport = Static<typeof WindReport>;

/** Past the date line, as a map counts. */
const MapLongitude = (fallback: number): typeof Longitude =>
  Type.Number({ minimum: -720, maximum: 720, default: fallback });

export const WindView = Shape({
  south: Type.Number({ minimum: -90, maximum: 90, default: -90 }),
  west: MapLongitude(-180),
  north: Type.Number({ minimum: -90, maximum: 90, default: 90 }),
  east: MapLongitude(180),
});
export type WindView = Static<typeof WindView>;
