import type { Estimate, Signal } from '../../../model/tracking.js';
import type { Station } from './station.js';

export interface Reception extends Signal {
  /** False if the report did not carry its receiver's position. AntiHunter's method then weighs it less. */
  positionInLine?: boolean;
}

export interface Update extends Omit<Estimate, 'time' | 'target'> {
  worthSaving: boolean;
}

/** One method, following one target. */
export interface Estimator {
  hear(reception: Reception, station: Station): void;
  /** Called once all receptions of a moment are in. `time` never goes back. The last update holds nothing back. */
  update(time: number, isLast: boolean): Update | undefined;
}
