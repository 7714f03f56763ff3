import type { Alarm, AlarmChange } from '../../../../runtime/model/alarm.js';
import type { AlarmQuery, Tone } from '../../../../runtime/model/api/alarms.js';
import type { Loading } from '../loading.js';

export interface AlarmsState {
  /** By id, every alarm that is active or unacknowledged. */
  open: Record<string, Alarm>;
  /** False until the live socket's first snapshot. */
  ready: boolean;
  /** The alarms that last began to call for attention, the worst first. A new list each time. */
  news: Alarm[];
}

export type AlarmFilter = Omit<AlarmQuery, 'limit' | 'cursor'>;

export interface AlarmHistoryState extends Loading {
  /** One page, newest first. Null until the first has come. */
  items: Alarm[] | null;
  next: string | null;
}

export interface AlarmDetail {
  alarm: Alarm;
  /** Oldest first. */
  log: AlarmChange[];
}

export interface AlarmDetailState extends Loading {
  /** The one last opened in the drawer. */
  detail: AlarmDetail | null;
}

export interface TonesState extends Loading {
  /** The levels that have a recording in place of the built-in tone. */
  uploaded: Tone[];
}
