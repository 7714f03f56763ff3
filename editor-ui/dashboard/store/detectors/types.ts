import type { Level } from '../../../../runtime/model/observation.js';

export interface Disturbance {
  name: string;
  level: Level;
  time: number;
}

export interface DetectorsState {
  /** The latest tamper, vibration or erase event by detector: null if it has none, absent until that is known. */
  disturbances: Record<string, Disturbance | null>;
}
