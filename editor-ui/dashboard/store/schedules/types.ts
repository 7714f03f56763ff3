import type { Schedule, ScheduleRun } from '../../../../runtime/model/schedule.js';
import type { Loading } from '../loading.js';

export interface SchedulesState extends Loading {
  /** Null until they have come. */
  items: Schedule[] | null;
  /** The runs of the schedule that is open. */
  log: { id: string; runs: ScheduleRun[] } | null;
}
