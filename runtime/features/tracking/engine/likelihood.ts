const ROWS = 1024;
const MIDDLE_ROW = ROWS / 2;
const ROWS_PER_SIGMA = 32;

/**
 * How well an expected level explains what a receiver reported, tabulated by the residual: the reported level (or the
 * floor) minus the expected one. Each row holds the log-likelihood, then its slope and curvature in the expected level.
 */
export const TABLE = new Float32Array(3 * 3 * ROWS);

/** Where each kind of report starts in the table. */
export const HEARD = 0;
export const FAINT = 3 * ROWS;
export const SILENT = 2 * 3 * ROWS;

/** A residual beyond this many sigmas is more likely a wall or a body than noise, so it counts less. */
const HUBER_KNEE = 2;
/** Makes the logistic curve as wide as the normal one. */
const LOGISTIC_WIDTH = 0.55;
/** The share of packets that a receiver in range misses all the same. */
const MISSED_SHARE = 0.1;

/** The row for a residual in sigmas. */
export function rowOf(kind: number, residual: number): number {
  const row = (residual * ROWS_PER_SIGMA + MIDDLE_ROW + 0.5) | 0;
  return kind + 3 * (row < 0 ? 0 : row >= ROWS ? ROWS - 1 : row);
}

for (let row = 0; row < ROWS; row++) {
  const residual = (row - MIDDLE_ROW) / ROWS_PER_SIGMA;
  const size = Math.abs(residual);
  const weight = Math.min(1, HUBER_KNEE / size);
  const loss = size <= HUBER_KNEE ? size ** 2 / 2 : HUBER_KNEE * (size - HUBER_KNEE / 2);
  TABLE.set([-loss, weight * residual, weight], HEARD + 3 * row);

  const under = 1 / (1 + Math.exp(-residual / LOGISTIC_WIDTH));
  const steepness = (under * (1 - under)) / LOGISTIC_WIDTH;
  const push = (1 - under) / LOGISTIC_WIDTH;
  // Far above the floor the true curvature vanishes, and a Newton step would overshoot without end.
  const curvature = Math.max(steepness / LOGISTIC_WIDTH, push / (1 + size));
  TABLE.set([Math.log(under), -push, curvature], FAINT + 3 * row);

  const unheard = MISSED_SHARE + (1 - MISSED_SHARE) * under;
  const slope = ((1 - MISSED_SHARE) * steepness) / unheard;
  TABLE.set([Math.log(unheard), -slope, slope / LOGISTIC_WIDTH / 2], SILENT + 3 * row);
}

const DECAY_STEPS = 64;
const DECAY = new Float32Array(4096).map((_, step) => Math.exp(-step / DECAY_STEPS));

/** Turns a shortfall in log-likelihood into a ratio, to 1%. Much quicker than `Math.exp`. */
export function ratioOf(shortfall: number): number {
  return DECAY[Math.min(DECAY.length - 1, shortfall * DECAY_STEPS + 0.5) | 0]!;
}

/** What one receiver says about a target. */
export interface Report {
  /** The receiver's place in its site's lists. */
  slot: number;
  kind: number;
  /** As heard; for the other kinds, the level that it was under. */
  levelDb: number;
}

/** Receivers are seldom at a target's height, so the level stops rising this many spacings from one. */
const NEAR_FIELD = 0.2;

/** The loss over a distance for each unit of the exponent, relative to that over one spacing. */
export function pathLossDb(distanceM: number, spacingM: number): number {
  return 5 * Math.log10((distanceM / spacingM) ** 2 + NEAR_FIELD ** 2);
}
