import { type Static, type TNumber, Type } from '@sinclair/typebox';
import { Latitude, Longitude, Nullable, OneOf, Shape } from '../schema.js';

export const MAX_GRID_POINTS = 400_000;

export const TerrainSource = OneOf(['files', 'demo', 'service', 'tiles'], {
  description: 'Local .hgt files, the made-up ground of the demo, the elevation service, or terrain tiles',
});
export type TerrainSource = Static<typeof TerrainSource>;

const provenance = {
  sources: Type.Array(TerrainSource),
  missingTiles: Type.Array(Type.String(), {
    description: 'The tiles whose files would fill the gaps, as in N48E024',
  }),
  problems: Type.Array(Type.String(), { description: 'Why a file or a service gave less than was asked' }),
};

/** Where heights came from, and why some are missing. */
export const Provenance = Shape(provenance);
export type Provenance = Static<typeof Provenance>;

const Height = Nullable(Type.Number({ description: 'Metres above sea level; null where it is not known' }));

export const Elevations = Shape({ heightsM: Type.Array(Height), ...provenance }, { title: 'Elevations' });
export type Elevations = Static<typeof Elevations>;

const like = (schema: TNumber, example: number): TNumber => ({ ...schema, examples: [example] });
const MapLongitude = Type.Number({ minimum: -540, maximum: 540, description: 'May run past the date line' });
const GridSide = Type.Integer({ minimum: 2, maximum: 2000, default: 100 });

export const GridQuestion = Shape({
  south: like(Latitude, 48.6),
  west: like(MapLongitude, 24.7),
  north: like(Latitude, 48.7),
  east: like(MapLongitude, 24.8),
  columns: GridSide,
  rows: GridSide,
});
export type GridQuestion = Static<typeof GridQuestion>;

export const TerrainGrid = Shape(
  {
    ...GridQuestion.properties,
    heightsM: Type.Array(Height, {
      description:
        'Whole metres, row by row from the north-west corner, evenly spaced in degrees. The outer points lie on the bounds',
    }),
    missing: Type.Integer({ description: 'How many are null' }),
    ...provenance,
  },
  { title: 'TerrainGrid' },
);
export type TerrainGrid = Static<typeof TerrainGrid>;

const mast = (fallback: number): TNumber =>
  Type.Number({ minimum: 0, maximum: 10_000, default: fallback, description: 'Metres above the ground' });

export const SightQuestion = Shape({
  fromLat: like(Latitude, 48.62),
  fromLon: like(Longitude, 24.75),
  toLat: like(Latitude, 48.66),
  toLon: like(Longitude, 24.77),
  fromMastM: mast(5),
  toMastM: mast(5),
  relayMastM: mast(5),
  frequencyMhz: Type.Number({ minimum: 30, maximum: 100_000, default: 910.525 }),
});
export type SightQuestion = Static<typeof SightQuestion>;

const onPath = { lat: Latitude, lon: Longitude, distanceM: Type.Number() };

export const ProfilePoint = Shape({
  ...onPath,
  groundM: Height,
  bulgeM: Type.Number({ description: 'How far the curve of the earth lifts the ground here' }),
  lineM: Nullable(
    Type.Number({ description: 'The line between the antennas; null if an end has no height' }),
  ),
  fresnelM: Type.Number({ description: 'The radius of the first Fresnel zone' }),
});
export type ProfilePoint = Static<typeof ProfilePoint>;

export const Peak = Shape({ ...onPath, groundM: Type.Number(), bulgeM: Type.Number() });
export type Peak = Static<typeof Peak>;

export const Relay = Shape({
  ...Peak.properties,
  mastM: Type.Number(),
  clear: Type.Boolean({ description: 'It sees both ends, over ground that is all known' }),
  obstructionM: Type.Number({ description: 'On the worse of its two legs' }),
});
export type Relay = Static<typeof Relay>;

export const SightLine = Shape(
  {
    verdict: OneOf(['clear', 'grazing', 'blocked', 'unknown'], {
      description:
        'grazing: the line is free, but under 60% of the Fresnel radius is. unknown: terrain is missing, and what is known does not block',
    }),
    distanceM: Type.Number(),
    samples: Type.Integer(),
    spacingM: Type.Number({ description: 'The widest step between samples' }),
    missingM: Type.Number({ description: 'How much of the path has no terrain' }),
    obstructionM: Type.Number({ description: 'How far known ground rises above the line, or 0' }),
    tightest: Nullable(
      Shape({
        ...onPath,
        clearanceM: Type.Number({ description: 'From the ground up to the line; negative if blocked' }),
        fresnelShare: Type.Number({
          description: 'The clearance over the Fresnel radius, which is least here',
        }),
      }),
    ),
    raiseM: Nullable(
      Type.Number({ description: 'Add this to both masts to free 60% of the Fresnel radius' }),
    ),
    peaks: Type.Array(Peak, { description: 'The four highest, in their order along the path' }),
    relay: Nullable(Relay),
    profile: Type.Array(ProfilePoint, { description: 'Thinned for drawing; summits and gaps are kept' }),
    ...provenance,
  },
  { title: 'SightLine' },
);
export type SightLine = Static<typeof SightLine>;

export const TerrainFile = Shape({
  name: Type.String({ description: 'Its path within the terrain folder' }),
  bytes: Type.Integer(),
  tile: Type.Optional(Type.String()),
  arcSeconds: Type.Optional(Type.Integer()),
  problem: Type.Optional(Type.String({ description: 'Why it cannot be used' })),
});
export type TerrainFile = Static<typeof TerrainFile>;

export const TerrainStatus = Shape(
  {
    files: Type.Array(TerrainFile, { description: 'The first 500, by name' }),
    fileCount: Type.Integer(),
    demoTiles: Type.Array(Type.String(), {
      description: 'Where the demo makes up ground that no file covers',
    }),
    service: Nullable(
      Shape({ host: Type.String(), callsToday: Type.Integer(), callsPerDay: Nullable(Type.Integer()) }),
    ),
    tileService: Nullable(Shape({ host: Type.String() })),
  },
  { title: 'TerrainStatus' },
);
export type TerrainStatus = Static<typeof TerrainStatus>;
