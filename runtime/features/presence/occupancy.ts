import { completeObservation } from '../../model/draft.js';
import { type EntityFilter, matchesFilter } from '../../model/entity-filter.js';
import type { Entity } from '../../model/entity.js';
import { digest } from '../../model/fact-ids.js';
import type { Observation } from '../../model/observation.js';
import { peopleOf } from '../../model/presence.js';
import { BoundedMap } from '../../support/bounded-map.js';
import type { Site } from '../site.js';
import { byZone } from './counts/tallies.js';
import { hasHeartbeat, patienceMsOf, scannersOf, stateOf, windowOf } from './scanners.js';

export interface OccupancySettings {
  scanners: EntityFilter;
  /** The entity that they count as together. Without it, each counts alone. */
  room?: string;
  windowMs: number;
  floorDbm: number;
  /** A scanner without a heartbeat that sends nothing is taken to hear nobody. */
  quietIsEmpty: boolean;
}

type Values = Record<string, number | null>;

const UNKNOWN: Values = { people: null, devices: null, ...byZone(() => null) };
const NOBODY: Values = { people: 0, devices: 0, ...byZone(() => 0) };

/** Makes readings of the stored detections. It holds none itself, so a restart or a replay changes no count. */
export class OccupancyMeter {
  private readonly reports = new BoundedMap<{ at: number | null; resumedAt?: number }>();
  private readonly told = new BoundedMap<{ basis: string; devices?: number }>();

  constructor(
    private readonly site: Site,
    private readonly settings: OccupancySettings,
    private readonly startedAt = Date.now(),
  ) {
    for (const { id, lastSeen } of this.scanners()) this.reports.set(id, { at: lastSeen });
  }

  scanners(): Entity[] {
    const { store } = this.site;
    return scannersOf(store).filter(({ id }) =>
      matchesFilter(this.settings.scanners, id, store.entities.tagsOf),
    );
  }

  /** A reading for each scanner, or for the room, whose reports or state have changed. */
  async measure(scanners: Entity[], now: number): Promise<Observation[]> {
    scanners.forEach((scanner) => this.noteReport(scanner));
    const { room } = this.settings;
    const readings = [];
    if (!room) for (const scanner of scanners) readings.push(await this.read(scanner.id, [scanner], now));
    else if (scanners.length > 0) readings.push(await this.read(room, scanners, now));
    return readings.filter((reading) => reading !== undefined);
  }

  private noteReport(scanner: Entity): void {
    const at = scanner.lastSeen;
    const before = this.reports.get(scanner.id);
    if (scanner.attributes?.state === 'failing' || at === null) return;
    const last = before?.at ?? at;
    // Without a heartbeat, a pause is an empty room, unless it was the gateway that was away.
    const wasBlind = at - last > patienceMsOf(scanner) && (hasHeartbeat(scanner) || last < this.startedAt);
    this.reports.set(scanner.id, { at, resumedAt: wasBlind ? at : before?.resumedAt });
  }

  private async read(entity: string, scanners: Entity[], now: number): Promise<Observation | undefined> {
    const awaited = scanners.filter(
      (scanner) =>
        ['silent', 'quiet'].includes(stateOf(scanner, now)) && now - this.startedAt <= patienceMsOf(scanner),
    );
    const basis = JSON.stringify([
      awaited.length,
      scanners.map((each) => [each.lastSeen, stateOf(each, now)]),
    ]);
    const told = this.told.get(entity);
    if (told?.basis === basis || awaited.length === scanners.length) return undefined;

    const values = await this.count(
      scanners.filter((scanner) => !awaited.includes(scanner)),
      now,
    );
    const stored = this.site.store.entities.get(entity)?.values.devices;
    const before = told?.devices ?? (typeof stored === 'number' ? stored : undefined);
    // A window that was watched only in part can show a rise, but not a fall.
    const isPartial = awaited.length > 0 || scanners.some((scanner) => this.isResuming(scanner, now));
    const isHeld = isPartial && values !== UNKNOWN && values.devices! < Math.max(1, before ?? 0);
    this.told.set(entity, { basis, devices: isHeld ? before : (values.devices ?? before) });
    if (isHeld) return undefined;

    const id = `${now.toString(36)}.${digest(entity + JSON.stringify(values))}`;
    // A reading that we made is no sign of life from a scanner.
    const secondHand = !this.settings.room || values === UNKNOWN;
    const draft = { id, kind: 'reading', entity, values: { ...values }, secondHand };
    return completeObservation(draft, { time: now, source: { protocol: 'presence' } }, 'reading');
  }

  private isResuming({ id }: Entity, now: number): boolean {
    return now - (this.reports.get(id)?.resumedAt ?? -Infinity) < this.settings.windowMs;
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
