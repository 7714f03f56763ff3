import type { ScheduleSettings, Timing } from '../../../../runtime/model/schedule.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/schedules.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { schedulesSlice } from './slice.js';

const PREVIEWED_TIMES = 3;
const { actions } = schedulesSlice;

/** With the runs of the schedule `openId`. Each change reads them again, since it moves the next run too. */
export function load(openId?: string): Thunk {
  return withLoading(actions, async () => {
    const { items } = await api.getSchedules();
    const open = items.find(({ id }) => id === openId);
    return actions.loaded({
      items,
      log: open ? { id: open.id, runs: (await api.getRuns(open.id)).items } : null,
    });
  });
}

/** Without an id it makes a new schedule. A refusal gets no toast: the form shows it. */
export function save(settings: ScheduleSettings, id?: string): Thunk {
  return async (dispatch) => {
    await (id === undefined ? api.postSchedule(settings) : api.putSchedule(id, settings));
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('schedules.saved') }));
    await dispatch(load());
  };
}

function change(work: () => Promise<unknown>, success?: string): Thunk {
  return withToasts({ success }, async (dispatch) => {
    await work().finally(() => dispatch(load()));
  });
}

export const setEnabled = (id: string, enabled: boolean): Thunk =>
  change(() => api.patchSchedule(id, { enabled }));
export const runNow = (id: string): Thunk => change(() => api.postRun(id), t('schedules.started'));
export const remove = (id: string): Thunk => change(() => api.deleteSchedule(id), t('schedules.deleted'));

/** Rejects with what is wrong with the expression. */
export function nextTimes(timing: Timing): Thunk<Promise<number[]>> {
  return async () => (await api.getTimes(timing, PREVIEWED_TIMES)).items;
}
