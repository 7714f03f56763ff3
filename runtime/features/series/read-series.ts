import type { Series, SeriesQuery } from '../../model/api/series.js';
import { InputError } from '../../model/errors.js';
import { HOUR } from '../../model/time.js';
import type { Store } from '../../store/store.js';
import { keepExtremes, type Point, sliceWidth } from './downsample.js';
import { MetricHistory } from './metric-history.js';

export function rangeOf({
  from = 0,
  to = Number.MAX_SAFE_INTEGER,
}: {
  from?: number;
  to?: number;
}): [number, number] {
  if (from > to) throw new InputError('invalid', '`from` is after `to`');
  return [from, to];
}

export function unitOf(store: Store, entity: string, metric: string): string {
  const units = store.entities.get(entity)?.units ?? {};
  return Object.hasOwn(units, metric) ? units[metric]! : '';
}

/** A summary remembers when its extremes were, so these are real samples. */
async function summaryExtremes(history: MetricHistory, from: number, to: number): Promise<Point[]> {
  if (from > to) return [];
  return (await history.summaries(from, to))
    .flatMap((summary): Point[] => [
      [summary.min_time, summary.min],
      [summary.max_time, summary.max],
    ])
    .filter(([time]) => time >= from && time <= to);
}

function inOrderOnce(points: Point[]): Point[] {
  return points
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .filter(([time, value], index) => time !== points[index - 1]?.[0] || value !== points[index - 1]?.[1]);
}

async function readPoints(
  history: MetricHistory,
  query: Required<SeriesQuery>,
): Promise<Pick<Series, 'points' | 'downsampled'>> {
  const { from, to } = query;
  const head = await history.samples(from, to, query.points + 1);
  const expired = inOrderOnce(await summaryExtremes(history, from, head[0] ? head[0][0] - 1 : to));
  if (expired.length + head.length <= query.points) {
    return { points: [...expired, ...head], downsampled: expired.length > 0 };
  }

  const last = (await history.samples(from, to, 1, 'desc'))[0] ?? expired.at(-1)!;
  const [start, end] = [(expired[0] ?? head[0]!)[0], last[0]];
  const sliceMs = sliceWidth(start, end, query.points);
  let recent: Point[];
  if (head.length <= query.points) {
    recent = head;
  } else if (sliceMs < HOUR) {
    recent = await history.sampleExtremes(start, end, sliceMs);
  } else {
    // Whole hours come from summaries. The hours at both ends reach outside the range, so they come from samples.
    recent = [
      ...(await history.sampleExtremes(start, Math.min(end, start + HOUR), HOUR)),
      ...(await summaryExtremes(history, head[0]![0], end)),
      ...(await history.sampleExtremes(Math.max(start, end - HOUR), end, HOUR)),
    ];
  }
  const candidates = inOrderOnce([...expired, ...head.slice(0, 1), ...recent, last]);
  return { points: keepExtremes(candidates, start, sliceMs), downsampled: true };
}

/** A metric over the whole range in at most `query.points`, from samples or, where they have expired, summaries. */
export async function readSeries(store: Store, query: SeriesQuery): Promise<Series> {
  const { entity, metric } = query;
  const [from, to] = rangeOf(query);
  await store.updateSeries();
  const history = await MetricHistory.find(store.reader, entity, metric);
  return {
    entity,
    metric,
    unit: unitOf(store, entity, metric),
    ...(history ? await readPoints(history, { ...query, from, to }) : { downsampled: false, points: [] }),
  };
}
