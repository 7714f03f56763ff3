import type { Stats } from '../../model/api/status.js';
import { KINDS } from '../../model/observation.js';
import type { Site } from '../site.js';

export function statsOf({ store: { counters }, sources }: Site): Stats {
  const { frames = 0, duplicates = 0 } = counters.all('totals');
  return {
    frames,
    observations: { ...Object.fromEntries(KINDS.map((kind) => [kind, 0])), ...counters.all('observations') },
    rejected: counters.all('rejected'),
    skipped: counters.all('skipped'),
    dropped: counters.all('dropped'),
    duplicates,
    framesPerMinute: sources.framesPerMinute(),
  };
}
