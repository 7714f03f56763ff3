import type { LocatorOptions } from '../../features/tracking/engine/locator.js';
import type { Receiver, Signal } from '../../model/tracking.js';
import { quoted, type Skipped } from '../../support/table/table.js';

export type DropCode = Parameters<LocatorOptions['onDrop']>[0];

const MAX_LISTED = 5;

export function reportSkipped(file: string, skipped: Skipped[]): void {
  if (skipped.length === 0) return;
  console.error(`Rows skipped in ${file}: ${skipped.length}`);
  for (const { line, reason } of skipped.slice(0, MAX_LISTED)) console.error(`  line ${line}: ${reason}`);
  if (skipped.length > MAX_LISTED) console.error(`  and ${skipped.length - MAX_LISTED} more`);
}

export function reportDropped(dropped: Map<DropCode, number>): void {
  const causes = [...dropped].map(([code, count]) => `${count} ${code}`);
  if (causes.length > 0) console.error(`Sightings dropped: ${causes.join(', ')}`);
}

/** Names the receivers that hear but are not listed, which a slip of spelling or letter case causes. */
export function unlistedIn(signals: Signal[], receivers: Receiver[]): string {
  const unlisted = new Set(signals.map(({ receiver }) => receiver));
  for (const { id } of receivers) unlisted.delete(id);
  const more = unlisted.size > MAX_LISTED ? ` and ${unlisted.size - MAX_LISTED} more` : '';
  return [...unlisted].slice(0, MAX_LISTED).map(quoted).join(', ') + more;
}
