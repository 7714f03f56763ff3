import type { PresenceCount, SignalSpread, TrendStep } from '../../../model/api/presence.js';
import { InputError } from '../../../model/errors.js';
import type { PresenceSettings, Zone } from '../../../model/presence.js';
import { TimeZone, zoneFollowing } from '../../../model/time-zone.js';
import type { Store } from '../../../store/store.js';
import { bucketAt, bucketsOf, type Span, STEP_MS } from './buckets.js';
import { DetectionWriter } from './detection-writer.js';
import {
  type Detection,
  type DetectionExtent,
  type DetectionFilter,
  Detections,
  type ScannerSpan,
} from './detections.js';
import { PresenceHistory } from './history.js';
import { countOf, type Tallies } from './tallies.js';

/** `scanner` is an entity, `scanner:<id>`. Without it, all scanners count together. */
export type CountRange = Span & { scanner?: string };
/** `timeZone` is the site's unless given. */
export type TrendRange = CountRange & { step: TrendStep; timeZone?: string };

/** Counts passers-by. Every answer includes all that is stored, in the zones of the present thresholds. */
export class Counts {
  private readonly writer: DetectionWriter;
  private readonly siteZone = zoneFollowing(() => this.settings().timeZone);

  constructor(
    private readonly store: Store,
    private readonly settings: () => PresenceSettings,
  ) {
    this.writer = new DetectionWriter(store, () => this.zone);
    store.addDigest(this.writer);
  }

  /** Where the site's days begin. */
  get zone(): TimeZone {
    return this.siteZone();
  }

  async count(range: CountRange): Promise<PresenceCount> {
    const tallies = await (await this.history(range)).count(range);
    return countOf(range, tallies, this.settings().devicesPerPerson);
  }

  /** Every bucket that overlaps the range, whole, oldest first and with the empty ones. */
  async trend(range: TrendRange): Promise<PresenceCount[]> {
    const stepMs = STEP_MS[range.step];
    const buckets = bucketsOf(range, stepMs, range.timeZone ? new TimeZone(range.timeZone) : this.zone);
    const tallies = await (await this.history(range)).trend(buckets, stepMs);
    return buckets.map((bucket, index) => countOf(bucket, tallies[index]!, this.settings().devicesPerPerson));
  }

  /** The devices in short spans, as one room. */
  async present(spans: ScannerSpan[], floorDbm?: number): Promise<Tallies> {
    const from = Math.min(...spans.map((span) => span.from));
    const to = Math.max(...spans.map((span) => span.to));
    return this.withinOneRotation({ from, to, spans, floorDbm });
  }

  /** Who is there at `now`, going by the time just before it. */
  async latest(windowMs: number, scanner?: string, now = Date.now()): Promise<PresenceCount> {
    const range = { from: now - windowMs, to: now + 1, scanner };
    return countOf(range, await this.withinOneRotation(range), this.settings().devicesPerPerson);
  }

  async signals(range: CountRange): Promise<SignalSpread> {
    return (await this.history(range)).signals(range);
  }

  /** How many of the detections that have not expired are in each zone. */
  async detectionsPerZone(filter: DetectionFilter = {}): Promise<Record<Zone, number>> {
    return (await this.detections()).perZone(filter);
  }

  /** How many detections have not expired, and the times of the first and the last. */
  async extent(filter: DetectionFilter = {}): Promise<DetectionExtent> {
    return (await this.detections()).extent(filter);
  }

  /** Newest first. */
  async recent(filter: DetectionFilter, limit: number): Promise<Detection[]> {
    return (await this.detections()).page(filter, limit);
  }

  /** All that match, newest first, for an export. */
  async *pages(filter: DetectionFilter): AsyncGenerator<Detection[]> {
    yield* (await this.detections()).pages(filter);
  }

  /** At midnight all pseudonyms may change, so of a short span only its fuller side counts. */
  private async withinOneRotation(filter: DetectionFilter & Span): Promise<Tallies> {
    const { from, to } = filter;
    const detections = await this.detections();
    const midnight = bucketAt(to - 1, STEP_MS.day, this.zone).from;
    const firstId = from < midnight && (await detections.firstReportIn({ from: midnight, to }));
    if (!firstId) return detections.tallies(filter);
    const before = await detections.tallies({ ...filter, beforeId: firstId });
    const after = await detections.tallies({ ...filter, fromId: firstId });
    return before.devices > after.devices ? before : after;
  }

  private async detections(): Promise<Detections> {
    await this.writer.catchUp(this.store.observations.lastSeq);
    return new Detections(this.store.reader, this.settings());
  }

  private async history({ from, to, scanner }: CountRange): Promise<PresenceHistory> {
    if (from >= to) throw new InputError('invalid', '`from` must be before `to`');
    await this.writer.catchUp(this.store.observations.lastSeq);
    return new PresenceHistory(this.store.reader, this.settings(), this.zone, scanner);
  }
}
