import { ImportPreview, ImportQuery } from '../../../model/geofence.js';
import { OneOf, Shape } from '../../../model/schema.js';
import { JobLine } from '../../../support/job-line.js';
import { Download, type Route, route } from '../../route.js';
import type { Site } from '../../site.js';
import { exportFences } from './export.js';
import { MAX_FILE_BYTES, overLimit } from './limits.js';
import type { PreviewJob } from './worker.js';

const ExportQuery = Shape({ format: OneOf(['geojson', 'kml'], { default: 'geojson' }) });

/** Must come before `/geofences/{id}`, which would take `export` for an id. */
export function geofenceFileRoutes({ geofences }: Site): Route[] {
  const previews = new JobLine<PreviewJob, ImportPreview>(
    'runtime/features/geofences/files/worker.js',
    overLimit,
  );
  return [
    route(
      {
        method: 'post',
        path: '/geofences/preview',
        summary: 'Read the fences in a GeoJSON, KML, KMZ, GPX or WKT file, without saving them',
        unaudited: true,
        role: 'operator',
        query: ImportQuery,
        upload: MAX_FILE_BYTES,
        reply: ImportPreview,
      },
      ({ file, query }) => previews.run({ file, query }),
    ),
    route(
      {
        method: 'get',
        path: '/geofences/export',
        summary: 'Export every fence as GeoJSON or KML',
        role: 'viewer',
        query: ExportQuery,
        reply: 'application/geo+json',
      },
      ({ query: { format } }) =>
        new Download(`geofences.${format}`, exportFences(geofences.fences.all(), format)),
    ),
  ];
}
