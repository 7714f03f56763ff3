import type { StatusState } from './types.js';

/** A source that has been removed from the flows is known only by its id. */
export function sourceName({ sources }: StatusState, id: string): string {
  return sources.find((source) => source.id === id)?.name ?? id;
}
