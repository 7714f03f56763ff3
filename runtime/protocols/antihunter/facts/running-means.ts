import { MINUTE } from '../../../model/time.js';
import { RecentMap } from '../../shared/recent-map.js';
import type { DetectorLine } from '../line.js';

/**
 * Means come in whole decibels, and a difference of two magnifies that rounding by the count over the interval's.
 * An interval of this share of the readings keeps it to about 4 dB, as much as one reading fades.
 */
const LEAST_SHARE = 0.1;
/** After this long without a row, the next belongs to another run. */
const RUN_GAP_MS = MINUTE;
const MAX_RUNS = 200;
const MAX_ROWS = 200;
const [WEAKEST_DBM, STRONGEST_DBM] = [-127, -1];

interface Row {
  time: number;
  hits: number;
  meanDbm: number;
  latelyDbm: number;
}

function meanSince(base: Row, hits: number, meanDbm: number): number {
  const dbm = Math.round((hits * meanDbm - base.hits * base.meanDbm) / (hits - base.hits));
  return Math.min(STRONGEST_DBM, Math.max(WEAKEST_DBM, dbm));
}

/** A triangulation's rows hold the mean and the count since the run began. This recovers the latest readings' mean. */
export class RunningMeans {
  private readonly runs = new RecentMap<string, Row[]>(MAX_RUNS);

  latelyDbm({ node, mac, hits, rssi: meanDbm }: DetectorLine<'tri_data'>, time: number): number | undefined {
    if (!hits || meanDbm === undefined) return meanDbm;
    const run = `${node} ${mac}`;
    const known = this.runs.get(run) ?? [];
    const last = known.at(-1);
    const isRecent = last !== undefined && Math.abs(time - last.time) <= RUN_GAP_MS;
    const copied = isRecent && known.find((row) => row.hits === hits && row.meanDbm === meanDbm);
    if (copied) return copied.latelyDbm;

    const rows = isRecent && hits > last.hits ? known : [];
    const base = rows.findLast((row) => row.hits <= (1 - LEAST_SHARE) * hits);
    const latelyDbm = base ? meanSince(base, hits, meanDbm) : meanDbm;
    this.runs.set(run, [...rows, { time, hits, meanDbm, latelyDbm }].slice(-MAX_ROWS));
    return latelyDbm;
  }
}
