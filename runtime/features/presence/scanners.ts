import { onlyPage, Page } from '../../model/api/page.js';
import { NowQuery, PresenceCount, Scanner } from '../../model/api/presence.js';
import type { Entity } from '../../model/entity.js';
import { isScanner, peopleOf } from '../../model/presence.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { Store } from '../../store/store.js';
import { type Route, route } from '../route.js';
import type { Site } from '../site.js';
import type { ScannerSpan } from './counts/detections.js';

const NOW_MS = 5 * MINUTE;
/** Two lost heartbeats are forgiven. */
const HEARTBEATS_TO_SILENCE = 3;
const SLACK_MS = 10 * SECOND;

export const scannersOf = ({ entities }: Store): Entity[] =>
  entities
    .ids()
    .filter(isScanner)
    .map((id) => entities.get(id)!);

function textOf({ attributes }: Entity, name: string): string | undefined {
  const value = attributes?.[name];
  return (typeof value === 'string' && value) || undefined;
}

export const locationOf = (scanner: Entity): string | undefined => textOf(scanner, 'location');

export const hasHeartbeat = ({ attributes }: Entity): boolean => Number(attributes?.intervalS) > 0;

/** How long it may send nothing before it is `silent`, or without a heartbeat, `quiet`. */
export const patienceMsOf = (scanner: Entity): number =>
  hasHeartbeat(scanner)
    ? HEARTBEATS_TO_SILENCE * Number(scanner.attributes!.intervalS) * SECOND + SLACK_MS
    : NOW_MS;

export const isOverdue = (scanner: Entity, now: number): boolean =>
  scanner.lastSeen === null || now - scanner.lastSeen > patienceMsOf(scanner);

export function stateOf(scanner: Entity, now: number): Scanner['state'] {
  if (isOverdue(scanner, now)) return hasHeartbeat(scanner) ? 'silent' : 'quiet';
  return scanner.attributes?.state === 'failing' ? 'failing' : 'scanning';
}

/**
 * It ends with the last scan and not with the clock, or a scanner that has just died would seem to hear ever fewer.
 * Undefined when the last batch was too late to say anything about the present.
 */
export function windowOf({ id, lastSeen, attributes }: Entity, windowMs: number): ScannerSpan | undefined {
  const delayMs = (Number(attributes?.delayS) || 0) * SECOND;
  if (lastSeen === null || delayMs > Math.max(windowMs, MINUTE)) return undefined;
  return { scanner: id, from: lastSeen - delayMs - windowMs, to: lastSeen + 1 };
}

async function describe({ presence }: Site, scanner: Entity, now: number): Promise<Scanner> {
  const state = stateOf(scanner, now);
  const window = state === 'scanning' && windowOf(scanner, NOW_MS);
  const heard = window && (await presence.counts.present([window]));
  return {
    entity: scanner.id,
    name: scanner.name,
    location: locationOf(scanner),
    state,
    detail: state === 'failing' ? textOf(scanner, 'detail') : undefined,
    lastSeen: scanner.lastSeen,
    people: heard ? peopleOf(heard.devices, presence.settings.devicesPerPerson) : null,
  };
}

export async function listScanners(site: Site, now = Date.now()): Promise<Scanner[]> {
  const described: Scanner[] = [];
  for (const scanner of scannersOf(site.store)) described.push(await describe(site, scanner, now));
  return described.sort((a, b) => a.name.localeCompare(b.name));
}

export const scannerRoutes = (site: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/presence/now',
      summary: 'Count who is there now, going by the last five minutes',
      role: 'viewer',
      query: NowQuery,
      reply: PresenceCount,
    },
    ({ query }) => site.presence.counts.latest(NOW_MS, query.scanner),
  ),
  route(
    {
      method: 'get',
      path: '/presence/scanners',
      summary: 'List the scanners, with their state and their people now',
      role: 'viewer',
      reply: Page(Scanner),
    },
    async () => onlyPage(await listScanners(site)),
  ),
];
