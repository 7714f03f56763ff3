import { Type } from '@sinclair/typebox';
import { sql } from 'kysely';
import { isoTime } from '../../../features/data/export-text.js';
import { type Route, route } from '../../../features/route.js';
import { MetricHistory } from '../../../features/series/metric-history.js';
import { readSeries } from '../../../features/series/read-series.js';
import type { Site } from '../../../features/site.js';
import type { SeriesQuery } from '../../../model/api/series.js';
import { InputError } from '../../../model/errors.js';
import type { Json, Reading } from '../../../model/observation.js';
import { entityOfNode } from '../../../protocols/cbor/names.js';
import type { Store } from '../../../store/store.js';
import { Traces } from './plot-routes.js';
import { Moment, readMoment, Reply, scalarOf } from './values.js';

const MAX_POINTS_PER_REPLY = 400_000;

const TelemetryQuery = Type.Object({
  traces: Traces,
  start_ts: Moment,
  end_ts: Moment,
  max_points_per_trace: Type.Integer({ minimum: 100, maximum: 20_000, default: 5000 }),
});

type Query = Required<SeriesQuery>;
type Point = [time: number, value: Json];

/** From the first stored sample on, or summaries would bring back what a client has pruned. */
async function numbersOf(store: Store, query: Query): Promise<Point[]> {
  const history = await MetricHistory.find(store.reader, query.entity, query.metric);
  const [first] = (await history?.samples(query.from, query.to, 1)) ?? [];
  return first ? (await readSeries(store, { ...query, from: first[0] })).points : [];
}

/** Series hold no text, so it comes from the readings. Text has no extremes, and is thinned evenly. */
async function textsOf(store: Store, { entity, metric, from, to, points }: Query): Promise<Point[]> {
  const readings = sql`from observations where entity = ${entity} and kind = 'reading' and time between ${from} and ${to}
    and exists (select 1 from json_each(body, '$.values') where key = ${metric})`;
  const { rows } = await sql<{ time: number; body: string }>`
    select time, body from observations where seq in (
      select seq from (
        select seq, row_number() over (order by time, seq) - 1 as place, count(*) over () as total ${readings}
      ) as numbered where place * cast(${points} as bigint) % total < ${points}
    ) order by time, seq`.execute(store.reader);
  return rows.map(({ time, body }) => [time, (JSON.parse(body) as Reading).values[metric]!]);
}

/** The channel's latest value says what kind it is. */
async function pointsOf(store: Store, query: Query): Promise<Point[]> {
  const latest = store.entities.get(query.entity)?.values[query.metric];
  if (latest === undefined) return [];
  if (typeof latest === 'string' || (typeof latest === 'object' && latest !== null))
    return textsOf(store, query);
  const points = await numbersOf(store, query);
  return typeof latest === 'boolean' ? points.map(([time, value]) => [time, value !== 0]) : points;
}

export const telemetryRoute = ({ store }: Site): Route =>
  route(
    {
      method: 'post',
      path: '/api/telemetry/query',
      summary: 'Get channels over time',
      unaudited: true,
      role: 'viewer',
      body: TelemetryQuery,
      reply: Reply,
    },
    async ({ body }) => {
      const range = {
        from: readMoment(body.start_ts, 'body.start_ts'),
        to: readMoment(body.end_ts, 'body.end_ts'),
      };
      const points = body.max_points_per_trace;
      if (points * body.traces.length > MAX_POINTS_PER_REPLY)
        throw new InputError(
          'invalid',
          `body.traces must ask for at most ${MAX_POINTS_PER_REPLY} points in all`,
        );
      await store.updateSeries();
      const traces = [];
      for (const { node_id, sid, cid, label } of body.traces) {
        const metric = `${sid}.${cid}`;
        const found = await pointsOf(store, { entity: entityOfNode(node_id), metric, ...range, points });
        traces.push({
          ...{ node_id, sid, cid, label: label || `${node_id}:${metric}` },
          points: found.map(([time, value]) => ({ ts: isoTime(time), value: scalarOf(value) })),
        });
      }
      return { traces };
    },
  );
