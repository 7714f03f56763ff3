import type { Alarm, AlarmChange } from '../../../../runtime/model/alarm.js';
import type { Acknowledgement, Shelving } from '../../../../runtime/model/api/alarms.js';
import { t } from '../../../i18n/index.js';
import {
  getAlarm,
  getAlarmLog,
  getAlarms,
  postAcknowledgement,
  postAcknowledgementOfAll,
  postShelving,
  postUnshelving,
} from '../../api/alarms.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { findAlarm } from './selectors.js';
import { alarmDetailSlice, alarmHistorySlice, alarmsSlice } from './slice.js';
import type { AlarmFilter } from './types.js';

export const PAGE_SIZE = 50;

function change(id: string, success: string, send: () => Promise<Alarm>): Thunk {
  return withToasts({ success }, async (dispatch, getState) => {
    const known = (): Alarm | undefined => findAlarm(getState().alarms, id);
    const before = known();
    const alarm = await send();
    // What the socket brought meanwhile may be newer than this answer.
    if (before && known() === before) dispatch(alarmsSlice.actions.alarmsUpdated([alarm]));
  });
}

export function acknowledge(id: string, body: Acknowledgement = {}): Thunk {
  return change(id, t('alarms.done.acknowledge'), () => postAcknowledgement(id, body));
}

export function acknowledgeAll(body: Acknowledgement): Thunk {
  return withToasts({ success: t('alarms.done.acknowledgeAll') }, () => postAcknowledgementOfAll(body));
}

export function shelve(id: string, body: Shelving): Thunk {
  return change(id, t('alarms.done.shelve'), () => postShelving(id, body));
}

export function unshelve(id: string): Thunk {
  return change(id, t('alarms.done.unshelve'), () => postUnshelving(id));
}

export function loadHistory(filter: AlarmFilter, cursor?: string): Thunk {
  const { actions } = alarmHistorySlice;
  return withLoading(actions, async () =>
    actions.pageLoaded(await getAlarms({ ...filter, cursor, limit: PAGE_SIZE })),
  );
}

/** Every page, since the latest lines come last. */
async function readLog(id: string, cursor?: string): Promise<AlarmChange[]> {
  const { items, next } = await getAlarmLog(id, cursor);
  return next ? [...items, ...(await readLog(id, next))] : items;
}

export function loadDetail(id: string): Thunk {
  const { actions } = alarmDetailSlice;
  return withLoading(actions, async () => {
    const [alarm, log] = await Promise.all([getAlarm(id), readLog(id)]);
    return actions.detailLoaded({ alarm, log });
  });
}
