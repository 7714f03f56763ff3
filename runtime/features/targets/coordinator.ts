import type { Entity } from '../../model/entity.js';
import { MINUTE } from '../../model/time.js';

/** An older reception says little about where the target is now. */
const RECENT_MS = 10 * MINUTE;
const BELOW_ANY_RSSI = -1000;

/**
 * The detector that should lead a search. It must be alive and free to take the command, and needs a position to count
 * in the result. Of those, the one that hears the target best is likeliest to reach the others that hear it.
 */
export function chooseCoordinator(
  detectors: Entity[],
  target: Entity | undefined,
  now: number,
): Entity | undefined {
  const recent = target?.heardBy.filter(({ time }) => now - time <= RECENT_MS) ?? [];
  const merits = ({ id, status, values, position, lastSeen }: Entity): number[] => [
    Number(status !== 'offline'),
    Number(!values.scanning),
    Number(position !== null),
    recent.find(({ receiver }) => receiver === id)?.rssi ?? BELOW_ANY_RSSI,
    lastSeen ?? 0,
  ];
  const ranked = detectors
    .map((detector) => ({ detector, merits: merits(detector) }))
    .sort((a, b) => b.merits.map((merit, index) => merit - a.merits[index]!).find(Boolean) ?? 0);
  return ranked[0]?.detector;
}
