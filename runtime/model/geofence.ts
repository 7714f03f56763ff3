import { Optional, type Static, type TArray, type TNumber, Type } from '@sinclair/typebox';
import { EntityFilter } from './entity-filter.js';
import { EntityId, LEVELS } from './observation.js';
import { OneOf, Shape, Tagged, Time } from './schema.js';

export const TRANSITIONS = ['enter', 'exit', 'dwell'] as const;
export type Transition = (typeof TRANSITIONS)[number];

const Line: TArray<TArray<TNumber>> = Type.Array(Type.Array(Type.Number(), { description: '`[lon, lat]`' }));
const metres = (description: string): TNumber => Type.Number({ description });

/** Only the outline of the data. Whether it makes a usable shape is for `checkGeometry`, which can name the fault. */
export const Geometry = Tagged(
  'type',
  [
    Type.Object({ type: Type.Literal('Polygon'), coordinates: Type.Array(Line) }),
    Type.Object({ type: Type.Literal('MultiPolygon'), coordinates: Type.Array(Type.Array(Line)) }),
    Type.Object({ type: Type.Literal('Point'), coordinates: Type.Array(Type.Number()) }),
    Type.Object({ type: Type.Literal('LineString'), coordinates: Line }),
  ],
  { title: 'Geometry' },
);
export type Geometry = Static<typeof Geometry>;

const clockTime = Type.String({ pattern: '^(([01]\\d|2[0-3]):[0-5]\\d|24:00)$', examples: ['08:30'] });

export const WeeklySchedule = Shape({
  timeZone: Type.String({ maxLength: 64, description: 'Such as `Europe/Kyiv`' }),
  windows: Type.Array(
    Shape(
      {
        days: Type.Array(OneOf(['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']), {
          minItems: 1,
          maxItems: 7,
        }),
        from: clockTime,
        to: clockTime,
      },
      { description: 'If `to` is not after `from`, the window ends on the next day' },
    ),
    { minItems: 1, maxItems: 28 },
  ),
});
export type WeeklySchedule = Static<typeof WeeklySchedule>;

const seconds = (description: string): TNumber => Type.Number({ minimum: 0, maximum: 604_800, description });

export const GeofenceSettings = Shape({
  name: Type.String({ minLength: 1, maxLength: 120 }),
  geometry: Geometry,
  radiusM: Optional(metres('Of the circle around a Point, or to each side of a LineString')),
  minAltitudeM: Optional(metres('Above sea level')),
  maxAltitudeM: Optional(metres('Above sea level')),
  on: Type.Array(OneOf(TRANSITIONS), {
    maxItems: 3,
    default: ['enter', 'exit'],
    description: 'The events that it makes',
  }),
  level: OneOf(LEVELS, { default: 'alert' }),
  enabled: Type.Boolean({ default: true }),
  appliesTo: Optional(EntityFilter),
  schedule: Optional(WeeklySchedule),
  dwellS: Optional(seconds('How long inside makes a dwell')),
  exitMarginM: Optional(
    Type.Number({ minimum: 0, maximum: 100_000, description: 'How far outside makes an exit' }),
  ),
  enterDelayS: Optional(seconds('How long a fix near the edge must hold before it is an enter')),
  exitDelayS: Optional(seconds('How long a fix near the edge must hold before it is an exit')),
});
export type GeofenceSettings = Static<typeof GeofenceSettings>;

export const Geofence = Shape({ id: Type.String(), ...GeofenceSettings.properties }, { title: 'Geofence' });
export type Geofence = Static<typeof Geofence>;

/** The `data` of a `geofence.enter`, `geofence.exit` or `geofence.dwell` event. */
export interface GeofenceEventData {
  fenceId: string;
  fenceName: string;
  lat: number;
  lon: number;
  /** The fix arrived long after it was made. */
  late?: true;
}

export const Occupant = Shape({ fenceId: Type.String(), entity: EntityId, since: Time });
export type Occupant = Static<typeof Occupant>;

export const ImportQuery = Shape({
  fileName: Optional(Type.String({ maxLength: 256, description: 'Names shapes that have no name' })),
  linesAs: Optional(OneOf(['corridor', 'ring'], { description: 'What a route or track becomes' })),
  axisOrder: Optional(OneOf(['lon-lat', 'lat-lon'], { description: "Of WKT. Traccar's is lat-lon" })),
  radiusM: Optional(
    Type.Number({ exclusiveMinimum: 0, description: 'For points and corridors that give none' }),
  ),
});
export type ImportQuery = Static<typeof ImportQuery>;

export const ImportPreview = Shape({
  format: OneOf(['geojson', 'kml', 'kmz', 'gpx', 'wkt']),
  fences: Type.Array(GeofenceSettings),
  skipped: Type.Array(Shape({ name: Type.String(), code: Type.String(), reason: Type.String() })),
  questions: Type.Array(OneOf(['linesAs', 'axisOrder', 'radiusM']), {
    description:
      'What the file leaves open. The shapes that depend on an answer are skipped until it is given',
  }),
});
export type ImportPreview = Static<typeof ImportPreview>;
