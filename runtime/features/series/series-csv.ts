import type { SeriesExportQuery } from '../../model/api/series.js';
import { InputError } from '../../model/errors.js';
import { TimeZone } from '../../model/time-zone.js';
import { DAY } from '../../model/time.js';
import type { Store } from '../../store/store.js';
import { mergeSummaries, type Summary } from '../../store/summaries.js';
import { BYTE_ORDER_MARK, csvRow } from '../../support/csv.js';
import { MetricHistory } from './metric-history.js';
import { rangeOf, unitOf } from './read-series.js';

/** Labels summaries by the hour or by the viewer's day. A stored day is a UTC day, and goes to the date of its noon. */
function byPeriod(summaries: Summary[], step: 'hour' | 'day', zone: TimeZone): Map<string, Summary> {
  const periods = new Map<string, Summary>();
  for (const summary of summaries) {
    const label =
      step === 'day' || summary.step === DAY
        ? zone.isoString(summary.time + summary.step / 2).slice(0, 10)
        : zone.isoString(summary.time);
    const known = periods.get(label);
    periods.set(label, known ? mergeSummaries(known, summary) : summary);
  }
  return periods;
}

/** Checks the query at once, and makes the rows as they are read. */
export function seriesCsv(store: Store, query: SeriesExportQuery): AsyncIterable<string> {
  const { step } = query;
  const [from, to] = rangeOf(query);
  const zone = new TimeZone(query.timeZone);
  if (query.entity.length !== query.metric.length)
    throw new InputError('invalid', 'Give one `metric` for each `entity`');

  async function* rowsOf(entity: string, metric: string): AsyncGenerator<string> {
    const history = await MetricHistory.find(store.reader, entity, metric);
    if (!history) return;
    const trace = [entity, store.entities.get(entity)?.name ?? '', metric, unitOf(store, entity, metric)];
    if (step === 'raw') {
      for await (const page of history.allSamples(from, to)) {
        yield page.map(([time, value]) => csvRow([zone.isoString(time), ...trace, value])).join('');
      }
      return;
    }
    const periods = byPeriod(await history.summaries(from, to), step, zone);
    yield [...periods]
      .map(([label, { sum, min, max, count }]) => csvRow([label, ...trace, sum / count, min, max, count]))
      .join('');
  }

  return (async function* () {
    await store.updateSeries();
    const figures = step === 'raw' ? ['value'] : ['mean', 'min', 'max', 'samples'];
    yield BYTE_ORDER_MARK + csvRow(['time', 'entity', 'name', 'metric', 'unit', ...figures]);
    for (const [index, entity] of query.entity.entries()) yield* rowsOf(entity, query.metric[index]!);
  })();
}
