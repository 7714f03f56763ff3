import { EventEmitter } from 'node:events';
import { isScanner, SCANNERS } from '../../model/presence.js';
import { SECOND } from '../../model/time.js';
import type { ObservationLog } from '../../store/observation-log.js';
import { fromRow, type ObservationRow } from '../../store/observation-rows.js';

/** A scanner that never pauses is announced this often. */
const LONGEST_GATHER_MS = 5 * SECOND;

interface Arrival {
  detections: number;
  since: number;
  /** More came since the last look. */
  grew: boolean;
}

function scannerOf(row: ObservationRow): string | undefined {
  // Most rows are other networks', and are not worth parsing.
  if (row.kind === 'sighting' ? !row.body.includes(`"${SCANNERS}:`) : !isScanner(row.entity ?? undefined))
    return undefined;
  const observation = fromRow(row);
  if (observation.kind === 'sighting')
    return isScanner(observation.receiver) ? observation.receiver : undefined;
  return observation.kind === 'identity' && !observation.secondHand ? observation.entity : undefined;
}

/** Tells when a scanner's batch is stored. That takes several frames and commits, so it is taken to end with a pause. */
export class Arrivals extends EventEmitter<{ batch: [scanner: string, detections: number] }> {
  pauseMs = 200;
  private readonly underWay = new Map<string, Arrival>();

  constructor(private readonly observations: ObservationLog) {
    super();
    // Each occupancy node listens.
    this.setMaxListeners(0);
    observations.on('append', (rows) => rows.forEach((row) => this.note(row)));
  }

  isUnderWay(scanner: string): boolean {
    return this.underWay.has(scanner);
  }

  private note(row: ObservationRow): void {
    const scanner = scannerOf(row);
    if (!scanner) return;
    const arrival = this.underWay.get(scanner) ?? { detections: 0, since: performance.now(), grew: false };
    if (row.kind === 'sighting') arrival.detections++;
    arrival.grew = true;
    if (this.underWay.has(scanner)) return;
    this.underWay.set(scanner, arrival);
    this.awaitPause(scanner, arrival);
  }

  private awaitPause(scanner: string, arrival: Arrival): void {
    setTimeout(() => {
      const mayGrow = arrival.grew || this.observations.backlog > 0;
      arrival.grew = false;
      if (mayGrow && performance.now() - arrival.since < LONGEST_GATHER_MS)
        return this.awaitPause(scanner, arrival);
      this.underWay.delete(scanner);
      this.emit('batch', scanner, arrival.detections);
    }, this.pauseMs).unref();
  }
}
