import { Type } from '@sinclair/typebox';
import {
  Elevations,
  GridQuestion,
  SightLine,
  SightQuestion,
  TerrainGrid,
  TerrainStatus,
} from '../../model/api/terrain.js';
import { Latitude, Longitude, Shape } from '../../model/schema.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { MAX_SERVICE_POINTS } from './elevation-service.js';
import { MAX_UPLOAD_BYTES } from './terrain-files.js';

const Places = Shape({
  places: Type.Array(Shape({ lat: Latitude, lon: Longitude }), { maxItems: MAX_SERVICE_POINTS }),
});

const Upload = Shape({
  name: Type.String({
    minLength: 1,
    maxLength: 200,
    description: 'The name of the file, which says where its tile lies',
    examples: ['N48E024.hgt'],
  }),
});

export function terrainRoutes({ terrain }: Site): Route[] {
  return [
    route(
      {
        method: 'get',
        path: '/terrain',
        summary: 'List the terrain files, and the services that are turned on',
        role: 'viewer',
        reply: TerrainStatus,
      },
      () => terrain.status(),
    ),
    route(
      {
        method: 'get',
        path: '/terrain/sight',
        summary: 'Check the line of sight between two places',
        role: 'viewer',
        query: SightQuestion,
        reply: SightLine,
      },
      ({ query }) => terrain.lineOfSight(query),
    ),
    route(
      {
        method: 'get',
        path: '/terrain/grid',
        summary: 'Get the heights of an area',
        role: 'viewer',
        query: GridQuestion,
        reply: TerrainGrid,
      },
      ({ query }) => terrain.grid(query),
    ),
    route(
      {
        method: 'post',
        path: '/terrain/elevations',
        summary: 'Get the heights of places',
        unaudited: true,
        role: 'viewer',
        body: Places,
        reply: Elevations,
      },
      ({ body }) => terrain.elevations(body.places),
    ),
    route(
      {
        method: 'post',
        path: '/terrain/files',
        summary: 'Upload an SRTM tile as .hgt or .hgt.gz, or a zip archive of tiles',
        role: 'admin',
        query: Upload,
        upload: MAX_UPLOAD_BYTES,
        streamed: true,
        reply: Shape({ tiles: Type.Array(Type.String()) }),
        status: 201,
      },
      async ({ query, stream }) => ({ tiles: await terrain.files.add(query.name, stream) }),
    ),
    route(
      { method: 'delete', path: '/terrain/files/{name}', summary: 'Delete a terrain file', role: 'admin' },
      ({ params }) => terrain.files.remove(params.name),
    ),
  ];
}
