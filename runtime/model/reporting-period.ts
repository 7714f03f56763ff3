import { DRONE_TIMEOUT_MS } from './drone.js';
import { HOUR, MINUTE, SECOND } from './time.js';

interface Habits {
  /** Assumed until enough contacts have been seen. */
  assumedMs: number;
  /** A burst of packets never teaches a shorter period than this. */
  shortestMs: number;
  /** The protocol's own limit on silence, in place of one that follows from the period. */
  timeoutMs?: number;
}

const USUAL_HABITS: Habits = { assumedMs: 15 * MINUTE, shortestMs: 5 * SECOND };
const HABITS_BY_NAMESPACE = new Map<string, Habits>([
  ['meshtastic', { assumedMs: HOUR, shortestMs: 5 * MINUTE }],
  // Most nodes are known only by their adverts, which are hours apart.
  ['meshcore', { assumedMs: 12 * HOUR, shortestMs: 5 * MINUTE }],
  // Heartbeats are 10 minutes apart, or up to an hour if so set. Between scans there may be nothing else.
  ['antihunter', { assumedMs: HOUR, shortestMs: 10 * MINUTE }],
  ['cbor', { assumedMs: 5 * MINUTE, shortestMs: 5 * SECOND }],
  ['drone', { ...USUAL_HABITS, timeoutMs: DRONE_TIMEOUT_MS }],
  ['station', { assumedMs: MINUTE, shortestMs: 5 * SECOND, timeoutMs: 3 * MINUTE }],
]);

export const timeoutMsOf = (namespace: string): number | undefined =>
  HABITS_BY_NAMESPACE.get(namespace)?.timeoutMs;

const GAPS_KEPT = 8;
/** Contacts closer than this are parts of one report. */
const SHORTEST_GAP_MS = 0.9 * SECOND;

export function withGap(gapsMs: number[] | undefined, gapMs: number): number[] | undefined {
  return gapMs < SHORTEST_GAP_MS ? gapsMs : [...(gapsMs ?? []), gapMs].slice(-GAPS_KEPT);
}

/** The second longest recent pause: bursts do not shorten it, and one outage does not lengthen it. */
export function expectedPeriodMs(namespace: string, gapsMs: number[] = []): number {
  const { assumedMs, shortestMs } = HABITS_BY_NAMESPACE.get(namespace) ?? USUAL_HABITS;
  const secondLongest = gapsMs.toSorted((a, b) => b - a)[1];
  return Math.max(shortestMs, secondLongest ?? Math.max(assumedMs, ...gapsMs));
}
