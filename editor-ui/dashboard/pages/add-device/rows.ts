import type { Candidate } from '../../../../runtime/model/api/provisioning.js';

/** Twice what the gateway lists at once. */
const MAX_ROWS = 400;

export function bySignal(heard: Record<string, Candidate>): Candidate[] {
  return Object.values(heard).sort((a, b) => b.rssi - a.rssi);
}

/** No row moves, since a finger may be on its way to it: newcomers go last, and one that has gone keeps its place. */
export function keepPlaces(rows: Candidate[], heard: Record<string, Candidate>): Candidate[] {
  const listed = new Set(rows.map(({ externalId }) => externalId));
  const kept = [
    ...rows.map((row) => heard[row.externalId] ?? row),
    ...bySignal(heard).filter(({ externalId }) => !listed.has(externalId)),
  ];
  return kept.length > MAX_ROWS ? bySignal(heard) : kept;
}
