import { completeObservation } from '../../model/draft.js';
import { type EntityFilter, matchesFilter } from '../../model/entity-filter.js';
import type { Entity } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { digest } from '../../model/fact-ids.js';
import type { Observation } from '../../model/observation.js';
import { peopleOf } from '../../model/presence.js';
import { BoundedMap } from '../../support/bounded-map.js';
import type { Site } from '../site.js';
import { byZone } from './counts/tallies.js';
import { hasHeartbeat, isOverdue, patienceMsOf, scannersOf, stateOf, windowOf } from './scanners.js';

/** Each adds a term to the room's query. */
export const MAX_SCANNERS_PER_ROOM = 100;

export interface OccupancySettings {
  scanners: EntityFilter;
  /** The entity that they count as together. Without it, each counts alone. */
  room?: string;
  windowMs: number;
  floorDbm: number;
  /** A scanner without a heartbeat that sends nothing is taken to hear nobody. */
  quietIsEmpty: boolean;
}

/** A scanner as of its last whole batch. */
interface Report {
  scanner: Entity;
  batches: number;
  /** Of the last batch that was not `failing`. */
  scannedAt: number | null;
  /** When it came back from an outage. */
  resumedAt?: number;
}

type Values = Record<string, number | null>;

const UNKNOWN: Values = { people: null, devices: null, ...byZone(() => null) };
const NOBODY: Values = { people: 0, devices: 0, ...byZone(() => 0) };

/** Makes readings of the stored detections. It holds none itself, so a restart or a replay changes no count. */
export class OccupancyMeter {
  private readonly reports = new BoundedMap<Report>();
  /** By entity: what its last count was based on, and the last number of devices that it was given. */
  private readonly told = new BoundedMap<{ basis: string; devices?: number }>();

  constructor(
    private readonly site: Site,
    private readonly settings: OccupancySettings,
    private readonly startedAt = Date.now(),
  ) {}

  start(): void {
    for (const scanner of scannersOf(this.site.store))
      this.reports.set(scanner.id, { scanner, batches: 0, scannedAt: scanner.lastSeen });
    this.site.presence.arrivals.on('batch', this.onBatch);
  }

  stop(): void {
    this.site.presence.arrivals.off('batch', this.onBatch);
  }

  /** A reading for each scanner, or for the room, whose reports or state have changed. */
  async measure(now: number): Promise<Observation[]> {
    const readings = [];
    for (const [entity, reports] of this.groups()) readings.push(await this.read(entity, reports, now));
    return readings.filter((reading) => reading !== undefined);
  }

  private readonly onBatch = (id: string): void => {
    const scanner = this.site.store.entities.get(id);
    if (!scanner) return;
    const before = this.reports.get(id);
    const report = { scannedAt: null, ...before, scanner, batches: (before?.batches ?? 0) + 1 };
    this.reports.set(id, report);
    if (scanner.attributes?.state === 'failing' || scanner.lastSeen === null) return;
    const last = report.scannedAt ?? scanner.lastSeen;
    // Without a heartbeat, a pause is an empty room, unless it was the gateway that was away.
    if (scanner.lastSeen - last > patienceMsOf(scanner) && (hasHeartbeat(scanner) || last < this.startedAt))
      report.resumedAt = scanner.lastSeen;
    report.scannedAt = scanner.lastSeen;
  };

  private groups(): [entity: string, reports: Report[]][] {
    const { entities } = this.site.store;
    const { scanners, room } = this.settings;
    for (const id of this.reports.keys()) if (!entities.get(id)) this.reports.delete(id);
    const chosen = [...this.reports.values()].filter(({ scanner }) =>
      matchesFilter(scanners, scanner.id, entities.tagsOf),
    );
    if (!room) return chosen.map((report) => [report.scanner.id, [report]]);
    if (chosen.length <= MAX_SCANNERS_PER_ROOM) return [[room, chosen]];
    throw new InputError(
      'invalid',
      `A room may have ${MAX_SCANNERS_PER_ROOM} scanners, and ${chosen.length} are chosen`,
    );
  }

  private async read(entity: string, reports: Report[], now: number): Promise<Observation | undefined> {
    // After a start, a scanner has its usual time to report before it is missed.
    const judged = reports
      .map(({ scanner }) => scanner)
      .filter((scanner) => !isOverdue(scanner, now) || now - this.startedAt > patienceMsOf(scanner));
    const basis = JSON.stringify([
      judged.length,
      reports.map(({ scanner, batches }) => [batches, stateOf(scanner, now)]),
    ]);
    const told = this.told.get(entity);
    if (told?.basis === basis || judged.length === 0) return undefined;

    const values = await this.count(judged, now);
    const stored = this.site.store.entities.get(entity)?.values.devices;
    const before = told?.devices ?? (typeof stored === 'number' ? stored : undefined);
    // A window that was watched only in part can show a rise, but not a fall.
    const isPartial =
      judged.length < reports.length ||
      reports.some(({ resumedAt = -Infinity }) => now - resumedAt < this.settings.windowMs);
    const isHeld = isPartial && values !== UNKNOWN && values.devices! < Math.max(1, before ?? 0);
    this.told.set(entity, { basis, devices: isHeld ? before : (values.devices ?? before) });
    if (isHeld) return undefined;

    const id = `${now.toString(36)}.${digest(entity + JSON.stringify(values))}`;
    // A reading that we made is no sign of life from a scanner.
    const secondHand = !this.settings.room || values === UNKNOWN;
    const draft = { id, kind: 'reading', entity, values: { ...values }, secondHand };
    return completeObservation(draft, { time: now, source: { protocol: 'presence' } }, 'reading');
  }

  private async count(scanners: Entity[], now: number): Promise<Values> {
    const { windowMs, floorDbm, quietIsEmpty } = this.settings;
    const heard = scanners.filter((scanner) => stateOf(scanner, now) !== 'quiet');
    if (heard.length === 0) return quietIsEmpty ? NOBODY : UNKNOWN;
    const windows = heard.flatMap(
      (scanner) => (stateOf(scanner, now) === 'scanning' && windowOf(scanner, windowMs)) || [],
    );
    if (windows.length < heard.length) return UNKNOWN;
    const { presence } = this.site;
    const { devices, zones } = await presence.counts.present(windows, floorDbm);
    const people = (count: number): number => peopleOf(count, presence.settings.devicesPerPerson);
    return { people: people(devices), devices, ...byZone((zone) => people(zones[zone].devices)) };
  }
}
