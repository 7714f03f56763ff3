import { Counter, Gauge, Registry } from 'prom-client';
import type { Site } from '../features/site.js';
import { statsOf } from '../features/status/stats.js';
import { SECOND } from '../model/time.js';

type Declaration = { name: string; help: string; labelNames: string[]; registers: Registry[] };

/** The site's figures in Prometheus's text format. The store keeps the counts, so a registry lasts one scrape. */
export async function renderMetrics(site: Site): Promise<{ contentType: string; text: string }> {
  const registry = new Registry();
  const declare = (name: string, help: string, labelNames: string[]): Declaration => ({
    name: `fieldstation_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const counter = (name: string, help: string, ...labels: string[]): Counter =>
    new Counter(declare(name, help, labels));
  const gauge = (name: string, help: string, ...labels: string[]): Gauge =>
    new Gauge(declare(name, help, labels));
  const countEach = (metric: Counter, counts: Record<string, number>): void =>
    Object.entries(counts).forEach(([label, count]) => metric.labels(label).inc(count));

  const stats = statsOf(site);
  counter('frames_total', 'Frames journalled').inc(stats.frames);
  counter('duplicates_total', 'Copies of observations that were already stored').inc(stats.duplicates);
  countEach(counter('observations_total', 'Observations stored', 'kind'), stats.observations);
  countEach(counter('rejected_total', 'Bad input', 'code'), stats.rejected);
  countEach(counter('skipped_total', 'Sound frames that could not be read in full', 'code'), stats.skipped);
  countEach(counter('dropped_total', 'What a full queue or table turned away', 'queue'), stats.dropped);

  const up = gauge('source_up', '1 while a source is connected and not silent', 'id', 'name');
  const lastFrame = gauge(
    'source_last_frame_timestamp_seconds',
    'When a source last delivered',
    'id',
    'name',
  );
  for (const { id, name, state, lastFrameAt } of site.sources.statuses()) {
    up.labels(id, name).set(Number(state === 'connected'));
    if (lastFrameAt !== null) lastFrame.labels(id, name).set(lastFrameAt / SECOND);
  }
  gauge('entities', 'Entities known').set(site.store.entities.size);
  gauge('database_bytes', 'Bytes in use in the database').set(await site.store.database.usedBytes());
  gauge('resident_memory_bytes', 'Resident memory of the process').set(process.memoryUsage.rss());
  return { contentType: registry.contentType, text: await registry.metrics() };
}
