export interface BackoffPolicy {
  firstMs: number;
  maxMs: number;
}

/** The pause after `failures` failures in a row: doubling, with 20% jitter so that clients do not return together. */
export function backoffMs(failures: number, { firstMs, maxMs }: BackoffPolicy): number {
  return Math.round(Math.min(maxMs, firstMs * 2 ** Math.max(0, failures - 1)) * (0.8 + 0.4 * Math.random()));
}
