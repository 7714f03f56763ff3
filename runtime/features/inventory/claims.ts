import { type RawBuilder, sql } from 'kysely';
import { hasMac } from '../../model/overheard.js';
import type { Entities } from '../../store/entities.js';

/** A person has named, tagged, placed or enrolled it, or made it a target. */
export function isClaimed(entities: Entities, id: string): boolean {
  return entities.kept.has(id) || Object.keys(entities.profileOf(id)).length > 0;
}

export function claimedIn(entities: Entities): string[] {
  return [...new Set([...entities.kept, ...entities.ids()])].filter(
    (id) => hasMac(id) && isClaimed(entities, id),
  );
}

export function isAmong(ids: string[]): RawBuilder<boolean> {
  return ids.length > 0 ? sql`entity in (${sql.join(ids)})` : sql`false`;
}
