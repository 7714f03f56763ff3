import { Optional, Type } from '@sinclair/typebox';
import { Download, type Route, route } from '../../../../features/route.js';
import type { Site } from '../../../../features/site.js';
import { InputError } from '../../../../model/errors.js';
import { lonNear, type Place } from '../../../../model/geo.js';
import { JobLine } from '../../../../support/job-line.js';
import { latLonOf, MeshView } from '../mesh-view.js';
import { Failure } from '../refusals.js';
import { mayShow, Projection, type Scene } from './scene.js';

const MAX_ZOOM = 18;
const MAX_LINKS = 3000;

const painter = new JobLine<Scene, Uint8Array>(
  'runtime/http/compat/meshmap/preview/worker.js',
  (what) => new InputError('unavailable', `The picture holds more than ${what}`),
);

function meshAround(site: Site, centre: Place, zoom: number): Pick<Scene, 'nodes' | 'links'> {
  const view = new MeshView(site);
  const projection = new Projection(centre, zoom);
  const nodes = [...view.nodes.values()]
    .map((node) => ({ at: projection.nearestPointOf(...latLonOf(node)), role: node.role ?? null }))
    .filter(({ at }) => mayShow([at]));
  const links = [...view.edges().values()]
    .map(({ a, b, count }) => {
      const lon = lonNear(a[1], centre.lon);
      return { from: projection.pointOf(a[0], lon), to: projection.pointOf(b[0], lonNear(b[1], lon)), count };
    })
    .filter(({ from, to }) => mayShow([from, to]))
    .sort((a, b) => a.count - b.count)
    .slice(-MAX_LINKS);
  return { nodes, links };
}

export const previewRoute = (site: Site): Route =>
  route(
    {
      method: 'get',
      path: '/preview.png',
      summary: 'Draw the mesh round a place',
      role: 'viewer',
      query: Type.Object({
        lat: Optional(Type.Number()),
        lon: Optional(Type.Number()),
        zoom: Type.Integer({ default: 13 }),
        marker: Type.String({ default: 'blue' }),
        theme: Type.String({ default: 'dark' }),
      }),
      reply: 'image/png',
    },
    async ({ query, response }) => {
      const { lat = NaN, lon = NaN } = query;
      if (!(Math.abs(lat) <= 90 && Number.isFinite(lon))) throw new Failure(400, 'invalid_coords');
      const centre = { lat, lon: lonNear(lon % 360, 0) };
      const zoom = Math.max(1, Math.min(MAX_ZOOM, query.zoom));
      const [marker, theme] = [query.marker.trim().toLowerCase(), query.theme.trim().toLowerCase()];
      const png = await painter.run({ centre, zoom, marker, theme, ...meshAround(site, centre, zoom) });
      // It is for other sites' pages to show.
      response.setHeader('Cross-Origin-Resource-Policy', 'cross-origin');
      response.setHeader('Content-Type', 'image/png').setHeader('Content-Disposition', 'inline');
      return new Download('preview.png', [Buffer.from(png)]);
    },
  );
