import type { SignalSpread } from '../../../model/api/presence.js';
import type { PresenceSettings } from '../../../model/presence.js';
import type { TimeZone } from '../../../model/time-zone.js';
import { DAY, HOUR } from '../../../model/time.js';
import type { Db } from '../../../store/database.js';
import { bucketAt, END_OF_CALENDAR, type Span } from './buckets.js';
import { Detections } from './detections.js';
import { SignalSummary } from './signal-summary.js';
import { summariesIn } from './summary-table.js';
import { addTallies, type Tallies, totalOf } from './tallies.js';

const SHORTEST_DAY_MS = 23 * HOUR;
const QUICK_TO_RECOUNT = 100_000;

/** What one scanner, or all, heard. Each answer comes from the detections or the summaries, whichever suits. */
export class PresenceHistory {
  private readonly detections: Detections;

  constructor(
    private readonly db: Db,
    private readonly settings: PresenceSettings,
    private readonly zone: TimeZone,
    private readonly scanner?: string,
  ) {
    this.detections = new Detections(db, settings);
  }

  async count(span: Span): Promise<Tallies> {
    const { whole: days, edges } = this.split(span, DAY);
    if (!days) return this.detailed(span);
    const parts = await this.summarised([days], DAY);
    for (const edge of edges) parts.push(await this.detailed(edge));
    const daily = addTallies(parts);
    const { detections } = totalOf(daily);
    if (this.settings.rotationDays === 1 && detections > QUICK_TO_RECOUNT) return daily;

    // A late batch or a slow rotation puts a pseudonym in several days, and only the detections can tell.
    const filter = { ...span, scanner: this.scanner };
    const isWhole = detections > 0 && (await this.detections.extent(filter)).detections >= detections;
    return isWhole ? this.detections.tallies(filter) : daily;
  }

  async trend(buckets: Span[], stepMs: number): Promise<Tallies[]> {
    const isSummarised =
      (stepMs === HOUR || stepMs === DAY) &&
      buckets.every(({ from }) => bucketAt(from, stepMs, this.zone).from === from);
    if (isSummarised) return this.summarised(buckets, stepMs);
    const detailedFrom = stepMs === DAY ? await this.detailedFrom() : 0;
    const old = buckets.filter(({ to }) => to <= detailedFrom);
    const tallies = old.length > 0 ? await this.summarised(old, DAY) : [];
    for (const bucket of buckets.slice(old.length)) tallies.push(await this.detailed(bucket));
    return tallies;
  }

  async signals(span: Span): Promise<SignalSpread> {
    const { whole: days, edges } = this.split(span, DAY);
    const bins = new Map<number, number>();
    const add = (spread: [number, number][]): void =>
      spread.forEach(([rssi, detections]) => bins.set(rssi, (bins.get(rssi) ?? 0) + detections));
    if (days) {
      for await (const { signals } of summariesIn(this.db, DAY, days, this.scanner))
        add(new SignalSummary().merge(signals).spread());
    }
    for (const edge of edges) add(await this.detections.spread({ ...edge, scanner: this.scanner }));
    return { bins: [...bins].sort(([a], [b]) => a - b).map(([rssi, detections]) => ({ rssi, detections })) };
  }

  /** The whole periods in a span, if any, and what is left of it. */
  private split(span: Span, step: number): { whole?: Span; edges: Span[] } {
    const from = bucketAt(Math.min(span.from - 1, END_OF_CALENDAR), step, this.zone).to;
    const to = bucketAt(Math.min(span.to, END_OF_CALENDAR), step, this.zone).from;
    if (from >= to) return { edges: [span] };
    const edges = [
      { from: span.from, to: from },
      { from: to, to: span.to },
    ];
    return { whole: { from, to }, edges: edges.filter((edge) => edge.from < edge.to) };
  }

  /** From the detections, unless the summaries show that some of them have expired. */
  private async detailed(span: Span): Promise<Tallies> {
    const exact = await this.detections.tallies({ ...span, scanner: this.scanner });
    const { whole: hours } = this.split(span, HOUR);
    const hourly = addTallies(hours ? await this.summarised([hours], HOUR) : []);
    const isDay = span.to - span.from >= SHORTEST_DAY_MS;
    const hasExpired =
      totalOf(hourly).detections > totalOf(exact).detections ||
      (!exact.watched && (hourly.watched || (isDay && span.to <= (await this.detailedFrom()))));
    if (!hasExpired) return exact;
    return isDay ? addTallies(await this.summarised([span], DAY)) : hourly;
  }

  /** A day before the oldest detection, so that no summary from before it repeats what the detections give. */
  private async detailedFrom(): Promise<number> {
    return ((await this.detections.oldestTime()) ?? Infinity) - DAY;
  }

  /** The buckets follow one another without a gap. */
  private async summarised(buckets: Span[], step: number): Promise<Tallies[]> {
    const parts = buckets.map((): Tallies[] => []);
    const span = { from: buckets[0]!.from, to: buckets.at(-1)!.to };
    let index = 0;
    for await (const { time, signals } of summariesIn(this.db, step, span, this.scanner)) {
      while (time + step / 2 >= buckets[index]!.to) index++;
      parts[index]!.push(new SignalSummary().merge(signals).tallies(this.settings));
    }
    return parts.map(addTallies);
  }
}
