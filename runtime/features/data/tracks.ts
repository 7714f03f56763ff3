// Positions, joined into lines.
import { sql } from 'kysely';
import type { ExportQuery } from '../../model/api/data.js';
import { namespaceOf, type Position } from '../../model/observation.js';
import { HOUR } from '../../model/time.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';
import type { Store } from '../../store/store.js';
import { type Exportable, exportOf } from './data-set.js';
import { type Geometry, isoTime, pointAt } from './export-text.js';
import { TimedRows } from './timed-rows.js';

/** After a longer silence, a line would show a way that nobody knows was taken. */
const MAX_GAP_MS = HOUR;
const MAX_POINTS = 5000;

type Point = Pick<
  Position,
  'time' | 'lat' | 'lon' | 'method' | 'accuracyM' | 'altitudeM' | 'speedMps' | 'headingDeg'
>;

interface Track {
  entity: string;
  name: string;
  startedAt: number;
  endedAt: number;
  points: Point[];
}

function pointOf(row: ObservationRow): Point {
  const { time, lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg } = fromRow(row) as Position;
  return { time, lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg };
}

/** A line across the date line would be drawn around the globe. */
const areJoined = (a: Point, b: Point): boolean =>
  b.time - a.time <= MAX_GAP_MS && Math.abs(b.lon - a.lon) <= 180;

async function* runsOf({ reader }: Store, entity: string, range: ExportQuery): AsyncGenerator<Point[]> {
  const where = sql`entity = ${entity} and kind = 'position'`;
  const rows = new TimedRows<ObservationRow>(reader, {
    table: 'observations',
    time: 'time',
    key: 'seq',
    where,
  });
  let run: Point[] = [];
  for await (const page of rows.pages(range)) {
    for (const point of page.map(pointOf)) {
      const last = run.at(-1);
      if (last && (!areJoined(last, point) || run.length >= MAX_POINTS)) {
        yield run;
        run = [];
      }
      run.push(point);
    }
  }
  if (run.length > 0) yield run;
}

async function* tracksIn(store: Store, query: ExportQuery): AsyncGenerator<Track[]> {
  const { entity: only, namespace } = query;
  for (const entity of store.entities.ids().sort()) {
    if ((only && entity !== only) || (namespace && namespaceOf(entity) !== namespace)) continue;
    if (!store.entities.recordOf(entity)?.state.fix) continue;
    const { name } = store.entities.get(entity)!;
    for await (const points of runsOf(store, entity, query))
      yield [{ entity, name, startedAt: points[0]!.time, endedAt: points.at(-1)!.time, points }];
  }
}

function lineThrough(points: Point[]): Geometry {
  if (points.length === 1) return pointAt(points[0]);
  return { type: 'LineString', coordinates: points.map(({ lat, lon }) => [lon, lat]) };
}

export function trackExport(store: Store): Exportable {
  return exportOf(
    { pages: (query) => tracksIn(store, query) },
    {
      columns: [
        'entity',
        'name',
        'startedAt',
        'time',
        'lat',
        'lon',
        'method',
        'accuracyM',
        'altitudeM',
        'speedMps',
        'headingDeg',
      ],
      itemOf: (track: Track) => track,
      linesOf: ({ entity, name, startedAt, points }) =>
        points.map((point) => ({
          ...point,
          entity,
          name,
          startedAt: isoTime(startedAt),
          time: isoTime(point.time),
        })),
      geometryOf: ({ points }) => lineThrough(points),
      propertiesOf: ({ entity, name, startedAt, endedAt, points }) => ({
        ...{ entity, name, startedAt: isoTime(startedAt), endedAt: isoTime(endedAt) },
        coordTimes: points.map(({ time }) => isoTime(time)),
      }),
    },
  );
}
