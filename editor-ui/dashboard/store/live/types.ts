import type { Observation } from '../../../../runtime/model/observation.js';

export interface LiveState {
  connection: 'connecting' | 'connected' | 'disconnected';
}

export interface ObservationBatch {
  observations: Observation[];
  /** Some may have been missed, in a burst or before the socket opened. Whoever needs them all loads again. */
  gap: boolean;
}
