// Decides what the passing of time means for one schedule.
import type { ScheduleRun } from '../../model/schedule.js';
import { DAY, MINUTE } from '../../model/time.js';
import type { History } from './run-log.js';
import type { Timetable } from './timetable.js';

/** A run that is later than this was missed. */
const PUNCTUAL_MS = MINUTE;
/** A clock that goes back by more than this was wrong before, and the schedule would wait too long for it. */
const LONGEST_REWIND_MS = DAY;

export interface Verdict {
  /** The first of the times that are passed over. */
  missedAt?: number;
  run?: Pick<ScheduleRun, 'trigger' | 'dueAt'>;
}

interface Moment {
  now: number;
  /** For how long the gateway has been running. */
  upMs: number;
  graceMs: number;
}

/** The time after which a schedule's runs are still to come. */
export const openFrom = ({ spentUntil }: History, now: number): number =>
  spentUntil - now > LONGEST_REWIND_MS ? now : spentUntil;

/** However many times have passed since `firstDue`, at most the latest is run. */
export function judge(timetable: Timetable, history: History, firstDue: number, moment: Moment): Verdict {
  const { now, upMs, graceMs } = moment;
  const dueAt = Math.max(firstDue, timetable.latest(now) ?? firstDue);
  // A clock that was far behind, as after a start without one, has been set right.
  if (history.runs.some((run) => run.dueAt === dueAt)) return {};
  const lateMs = now - dueAt;
  const missedAt = firstDue < dueAt ? firstDue : undefined;
  if (lateMs <= Math.min(PUNCTUAL_MS, upMs)) return { missedAt, run: { trigger: 'time', dueAt } };
  if (lateMs <= graceMs) return { missedAt, run: { trigger: 'catch-up', dueAt } };
  return { missedAt: firstDue };
}
