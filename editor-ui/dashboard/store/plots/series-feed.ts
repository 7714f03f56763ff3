import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Observation } from '../../../../runtime/model/observation.js';
import { mergeSamples, type Sample } from '../../../components/chart/samples.js';
import { now } from '../../../components/clock.js';
import { MINUTE, SECOND } from '../../../i18n/index.js';
import { getSeries, seriesCsvUrl } from '../../api/series.js';
import { type ObservationBatch, watchObservations } from '../live/index.js';
import { messageOf } from '../wrappers.js';
import { spanOf } from './range.js';
import type { CsvStep, PlotRange, PlotTrace } from './types.js';

const POINTS = 1000;
/** Once live samples have grown a trace to this, it is fetched again, downsampled. */
const MAX_POINTS = 2 * POINTS;
const RELOAD_PAUSE_MS = 3 * SECOND;

export interface TraceData {
  unit: string;
  points: readonly Sample[];
}

/**
 * The samples of one chart: fetched for its range, then extended from the live socket.
 * They stay out of the store, since they are large and no two charts share them.
 */
export class SeriesFeed implements ReactiveController {
  /** One per trace. */
  data: readonly TraceData[] = [];
  loading = true;
  error: string | null = null;

  private traces: readonly PlotTrace[] = [];
  private range: PlotRange = { lastMs: 0 };
  /** What the socket brought during the latest request, whose answer may be too old to hold it. */
  private arrivals?: Observation[];
  private reloadTimer?: number;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
    watchObservations(host, (batch) => this.receive(batch));
  }

  /** Call it at every update: it fetches only when the traces or the range differ. */
  follow(traces: readonly PlotTrace[], range: PlotRange): void {
    const sameTraces = keyOf(traces) === keyOf(this.traces);
    if (sameTraces && JSON.stringify(range) === JSON.stringify(this.range)) return;
    if (!sameTraces) this.data = traces.map(() => ({ unit: '', points: [] }));
    this.traces = traces;
    this.range = range;
    void this.load();
  }

  async load(): Promise<void> {
    const arrivals: Observation[] = (this.arrivals = []);
    const { from, to } = this.wantedSpan();
    this.loading = true;
    this.error = null;
    this.host.requestUpdate();

    const outcome = await Promise.all(
      this.traces.map(({ entity, metric }) => getSeries({ entity, metric, from, to, points: POINTS })),
    ).catch(messageOf);
    if (this.arrivals !== arrivals) return;

    this.arrivals = undefined;
    this.loading = false;
    if (typeof outcome === 'string') this.error = outcome;
    else this.data = outcome;
    this.append(arrivals);
    this.host.requestUpdate();
  }

  csvUrl(step: CsvStep): string {
    return seriesCsvUrl({
      entity: this.traces.map(({ entity }) => entity),
      metric: this.traces.map(({ metric }) => metric),
      ...this.wantedSpan(),
      step,
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    });
  }

  hostDisconnected(): void {
    clearTimeout(this.reloadTimer);
    this.reloadTimer = undefined;
    // Samples are missed from here on, so a host that comes back must fetch again.
    this.traces = [];
  }

  /** A live range reaches a little ahead, for devices whose clocks do. */
  private wantedSpan(): { from: number; to: number } {
    const { from, to } = spanOf(this.range, now());
    return { from, to: 'lastMs' in this.range ? to + MINUTE : to };
  }

  private receive({ observations, gap }: ObservationBatch): void {
    this.arrivals?.push(...observations);
    this.append(observations);
    if (!gap && this.data.every(({ points }) => points.length <= MAX_POINTS)) return;
    // A flood omits observations from every batch, and must not cause a request for each.
    this.reloadTimer ??= window.setTimeout(() => {
      this.reloadTimer = undefined;
      void this.load();
    }, RELOAD_PAUSE_MS);
  }

  private append(observations: readonly Observation[]): void {
    const { from, to } = this.wantedSpan();
    const inRange = observations.filter(({ time }) => time >= from && time <= to);
    const added = this.traces.map((trace) => inRange.flatMap((observation) => samplesIn(observation, trace)));
    if (added.every((samples) => samples.length === 0)) return;
    this.data = this.data.map(({ unit, points }, index) => ({
      unit,
      points: mergeSamples(points, added[index] ?? []),
    }));
    this.host.requestUpdate();
  }
}

function keyOf(traces: readonly PlotTrace[]): string {
  return JSON.stringify(traces.map(({ entity, metric }) => [entity, metric]));
}

function samplesIn(observation: Observation, { entity, metric }: PlotTrace): Sample[] {
  if (observation.kind !== 'reading' || observation.entity !== entity) return [];
  const value = observation.values[metric];
  return typeof value === 'number' || typeof value === 'boolean' ? [[observation.time, Number(value)]] : [];
}
