import fc from 'fast-check';

/** Seeded, so that a failure repeats. Set PROPERTY_SEED to explore. */
export function holds(property, numRuns = 300) {
  return fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns });
}
