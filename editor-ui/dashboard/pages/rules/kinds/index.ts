import type { Condition, RuleSettings } from '../../../../../runtime/model/rule.js';
import type { Level } from '../../../../components/alarm-style.js';
import { battery, disk, silence, source, split } from './health.js';
import type { ConditionOf, Kind } from './kind.js';
import { event, geofence, message } from './occurrences.js';
import { rate, threshold } from './readings.js';
import { watchlist } from './watchlist.js';

/** In the order in which they are offered. */
const KINDS: { [Type in Condition['type']]: Kind<ConditionOf<Type>> } = {
  threshold,
  rate,
  silence,
  battery,
  geofence,
  event,
  message,
  watchlist,
  split,
  source,
  disk,
};

export const ALL_KINDS: Pick<Kind, 'icon' | 'start'>[] = Object.values(KINDS);

/** The result is for this condition only, which its type cannot say. */
export const kindOf = ({ type }: Condition): Kind => KINDS[type] as unknown as Kind;

/** Undefined when each alarm takes the level of its event. */
export const levelOf = ({ level, when }: RuleSettings): Level | undefined =>
  level ?? (kindOf(when).ownLevel ? undefined : 'alert');
