// What passes between the main thread and the engine's.
import type { Estimate, Method, Receiver, Signal, TrackingSite } from '../../../model/tracking.js';
import type { Calibration } from '../engine/calibration.js';
import type { Learnt } from '../knowledge.js';

export interface Setup {
  method: Method;
  learnt?: Learnt;
  gatherMs?: number;
}

export interface HeardSignal extends Signal {
  /** Shared by all receptions of one transmission. */
  packet?: string;
}

export type Order =
  | { type: 'place'; receivers: Receiver[] }
  | { type: 'calibrate'; calibration?: Calibration }
  | { type: 'forget'; target: string };

export type Question =
  /** `concludes` is a target whose last signals have come. */
  { type: 'hear'; signals: HeardSignal[]; concludes?: string } | { type: 'sites' } | { type: 'learnt' };

export interface Answers {
  /** Comes after the estimates that the signals led to. */
  hear: undefined;
  sites: TrackingSite[];
  learnt: Learnt;
}

export interface Report {
  estimates: Estimate[];
  /** Counts, by cause. */
  drops: Record<string, number>;
}

export type ToEngine = Order | (Question & { id: number });
export type FromEngine = Report | { id: number; answer: Answers[keyof Answers] };
