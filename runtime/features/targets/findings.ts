// What observations and command replies mean for a search.
import type { Command } from '../../model/command.js';
import { distanceM, type Place } from '../../model/geo.js';
import type { Event, Observation } from '../../model/observation.js';
import { checker } from '../../model/schema.js';
import { FirmwareResult, type Hindrance, type Search } from '../../model/target.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { signalOf } from '../tracking/signal.js';

const MAX_DETECTORS = 32;
const DETECTORS_FOR_A_FIX = 3;
/** The coordinator works out its result after the end, and the mesh is slow. */
const RESULT_DELAY_MS = 2 * MINUTE;
/** Each detector has had a turn to report by then. */
const FIRST_REPORTS_MS = 20 * SECOND;

const checkResult = checker(FirmwareResult);

function resultIn({ data = {} }: Event): FirmwareResult | undefined {
  const known = Object.entries(data).filter(([name]) => Object.hasOwn(FirmwareResult.properties, name));
  try {
    return checkResult(Object.fromEntries(known), 'result');
  } catch {
    // Any flow may store an event of this name.
    return undefined;
  }
}

/** Adds what an observation of the target says. False if that is nothing. */
export function addFinding(
  search: Search,
  observation: Observation,
  placeOf: (detector: string) => Place | undefined,
): boolean {
  const { time } = observation;
  const lateMs = time - (search.endedAt ?? Infinity);
  if (time < search.startedAt || lateMs > RESULT_DELAY_MS) return false;
  if (observation.kind === 'event' && observation.name === 'triangulation.result') {
    const result = resultIn(observation);
    // It comes in two lines, and only the first has the uncertainty.
    if (result) search.firmware = { ...search.firmware, ...result };
    return !!result;
  }
  if (lateMs > 0) return false;
  if (observation.kind === 'position' && observation.method === 'estimate') {
    const { lat, lon, method, accuracyM, receivers } = observation;
    if (time < (search.estimate?.time ?? 0)) return false;
    search.estimate = { lat, lon, method, accuracyM, receivers, time };
    return true;
  }
  const signal = signalOf(observation);
  if (!signal) return false;
  const { receiver: id, rssi } = signal;
  const reports = 1 + (search.detectors.find((each) => each.id === id)?.reports ?? 0);
  search.detectors = [
    ...search.detectors.filter((each) => each.id !== id),
    { id, reports, rssi, ...placeOf(id) },
  ]
    .sort((a, b) => b.rssi - a.rssi)
    .slice(0, MAX_DETECTORS);
  return true;
}

/** What the fate of the command that starts the detectors says about them. */
export function hindrancesIn({ entity: detector, status, detail, results }: Command): Hindrance[] {
  if (status === 'timeout') return [{ code: 'silent', detector }];
  if (status !== 'failed') return [];
  const isBusy = results.some((result) => /busy/i.test(result.detail ?? ''));
  return [isBusy ? { code: 'busy', detector } : { code: 'unreachable', detector, detail }];
}

function hindrancesToHearing({ detectors, startedAt, endedAt }: Search, now: number): Hindrance[] {
  const unplaced = detectors.filter(({ lat }) => lat === undefined);
  const found = unplaced.map(({ id }): Hindrance => ({ code: 'unplaced', detector: id }));
  if (endedAt === undefined && now - startedAt < FIRST_REPORTS_MS) return found;
  if (detectors.length === 0) return [{ code: 'unheard' }];
  return detectors.length - unplaced.length < DETECTORS_FOR_A_FIX ? [...found, { code: 'too_few' }] : found;
}

/** With all that follows from its findings. */
export function conclude(search: Search, now: number): Search {
  const { estimate, firmware: { lat, lon } = {} } = search;
  const hasBoth = estimate && lat !== undefined && lon !== undefined;
  return {
    ...search,
    ...(hasBoth && { apartM: Math.round(distanceM(estimate, { lat, lon })) }),
    hindrances: [...search.hindrances, ...hindrancesToHearing(search, now)],
  };
}
