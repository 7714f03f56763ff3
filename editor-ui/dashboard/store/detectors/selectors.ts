import type { Entity } from '../../../../runtime/model/entity.js';
import type { Observation } from '../../../../runtime/model/observation.js';
import type { DevicesState } from '../devices/types.js';

export const DETECTORS = 'antihunter';
export const DISTURBANCES = [
  'vibration.detected',
  'tamper.detected',
  'tamper.cancelled',
  'erase.executing',
  'erase.complete',
];

const byName = new Intl.Collator(undefined, { numeric: true }).compare;

export function detectorsIn({ byId }: DevicesState): Entity[] {
  return Object.values(byId)
    .filter(({ namespace, hidden }) => namespace === DETECTORS && !hidden)
    .sort((a, b) => byName(a.name, b.name));
}

export function isDisturbanceOf(id: string, observation: Observation): boolean {
  return observation.entity === id && observation.kind === 'event' && DISTURBANCES.includes(observation.name);
}
