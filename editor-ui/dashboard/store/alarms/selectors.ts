import type { Alarm } from '../../../../runtime/model/alarm.js';
import { rankOf } from '../../../components/alarm-style.js';
import type { AlarmsState } from './types.js';

export const isOpen = ({ active, acknowledged }: Alarm): boolean => active || !acknowledged;
export const isShelved = ({ shelvedUntil }: Alarm): boolean => shelvedUntil !== undefined;
export const needsAttention = (alarm: Alarm): boolean => !alarm.acknowledged && !isShelved(alarm);

/** What waits for a person comes first, then the higher level, the active and the newer. */
export function worstFirst(a: Alarm, b: Alarm): number {
  return (
    Number(isShelved(a)) - Number(isShelved(b)) ||
    Number(a.acknowledged) - Number(b.acknowledged) ||
    rankOf(b.level) - rankOf(a.level) ||
    Number(b.active) - Number(a.active) ||
    b.raisedAt - a.raisedAt
  );
}

/** Safe for an id from a link, which could be `constructor`. */
export function findAlarm({ open }: AlarmsState, id: string): Alarm | undefined {
  return Object.hasOwn(open, id) ? open[id] : undefined;
}

/** The open alarms that are not shelved, the worst first. */
export function standingAlarms({ open }: AlarmsState): Alarm[] {
  return Object.values(open)
    .filter((alarm) => !isShelved(alarm))
    .sort(worstFirst);
}

export function waitingAlarms({ open }: AlarmsState): Alarm[] {
  return Object.values(open).filter(needsAttention);
}
