import type { Observation } from '../../../../runtime/model/observation.js';

export interface LiveState {
  connection: 'connecting' | 'connected' | 'disconnected';
}

export interface ObservationBatch {
  observations: Observation[];
  /** Some were missed, in a burst or while disconnected. Whoever needs them all loads again. */
  gap: boolean;
}
