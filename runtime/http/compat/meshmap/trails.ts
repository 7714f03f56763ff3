import type { Position } from '../../../model/observation.js';
import { HOUR } from '../../../model/time.js';
import type { Db } from '../../../store/database.js';
import { fromRow } from '../../../store/observation-rows.js';
import { NODE_PREFIX, seconds } from './values.js';

/** How long a node that has gone silent stays on the map. */
export const NODE_LIFETIME_MS = 96 * HOUR;
const TRAIL_POINTS = 30;
const MAX_ROWS = 10_000;
const MAX_NAMED = 500;

export interface Trail {
  /** Oldest first. Of several reports from one place, only the last. */
  points: [lat: number, lon: number, ts: number][];
  /** Of the frame that brought the newest position, while the journal has it. */
  topic: string | null;
}

/** By entity. */
export async function readTrails(db: Db, entities: string[]): Promise<Map<string, Trail>> {
  const trails = new Map<string, Trail>();
  if (entities.length === 0) return trails;
  const rows = await db
    .selectFrom('observations')
    .leftJoin('journal', 'journal.seq', 'frame')
    .selectAll('observations')
    .select('topic')
    .where('kind', '=', 'position')
    .where('observations.time', '>', Date.now() - NODE_LIFETIME_MS)
    .where((eb) =>
      entities.length > MAX_NAMED ? eb('entity', 'like', `${NODE_PREFIX}%`) : eb('entity', 'in', entities),
    )
    .orderBy('observations.time', 'desc')
    .orderBy('observations.seq', 'desc')
    .limit(MAX_ROWS)
    .execute();
  for (const row of rows) {
    const { points } = trails.get(row.entity!) ?? { points: [] as Trail['points'] };
    if (points.length === 0) trails.set(row.entity!, { points, topic: row.topic });
    if (points.length === TRAIL_POINTS) continue;
    const { lat, lon, time } = fromRow(row) as Position;
    if (points[0]?.[0] !== lat || points[0][1] !== lon) points.unshift([lat, lon, seconds(time)]);
  }
  return trails;
}
