import { createSlice, original, type PayloadAction } from '@reduxjs/toolkit';
import type { Alarm } from '../../../../runtime/model/alarm.js';
import type { Tone } from '../../../../runtime/model/api/alarms.js';
import type { Page } from '../../../../runtime/model/api/page.js';
import { rankOf } from '../../../components/alarm-style.js';
import { IDLE, loadingReducers } from '../loading.js';
import { findAlarm, isOpen, needsAttention, worstFirst } from './selectors.js';
import type { AlarmDetail, AlarmDetailState, AlarmHistoryState, AlarmsState, TonesState } from './types.js';

/** Raised, escalated, or back from the shelf while still active. */
function isNews(alarm: Alarm, before: Alarm | undefined): boolean {
  if (!needsAttention(alarm)) return false;
  if (!before) return true;
  if (rankOf(alarm.level) > rankOf(before.level) || (alarm.escalated && !before.escalated)) return true;
  return alarm.active && !(before.active && needsAttention(before));
}

function withAlarms(state: AlarmsState, kept: AlarmsState['open'], arrived: Alarm[]): AlarmsState {
  const all = { ...kept, ...Object.fromEntries(arrived.map((alarm) => [alarm.id, alarm])) };
  const news = state.ready ? arrived.filter((alarm) => isNews(alarm, findAlarm(state, alarm.id))) : [];
  return {
    open: Object.fromEntries(Object.entries(all).filter(([, alarm]) => isOpen(alarm))),
    ready: true,
    news: news.length > 0 ? news.sort(worstFirst) : state.news,
  };
}

const NO_ALARMS: AlarmsState = { open: {}, ready: false, news: [] };

function merge(draft: AlarmsState, { payload }: PayloadAction<Alarm[]>): AlarmsState {
  const state = original(draft);
  return payload.length > 0 ? withAlarms(state, state.open, payload) : state;
}

export const alarmsSlice = createSlice({
  name: 'alarms',
  initialState: NO_ALARMS,
  reducers: {
    alarmsUpdated: merge,
    wsAlarmsReplaced: (state, { payload }: PayloadAction<Alarm[]>) =>
      withAlarms(original<AlarmsState>(state), {}, payload),
    wsAlarmsChanged: merge,
    reset: () => NO_ALARMS,
  },
});

const NO_HISTORY: AlarmHistoryState = { ...IDLE, items: null, next: null };

export const alarmHistorySlice = createSlice({
  name: 'alarmHistory',
  initialState: NO_HISTORY,
  reducers: {
    ...loadingReducers,
    pageLoaded: (_state, { payload: page }: PayloadAction<Page<Alarm>>) => ({ ...IDLE, ...page }),
    reset: () => NO_HISTORY,
  },
});

const NO_DETAIL: AlarmDetailState = { ...IDLE, detail: null };

export const alarmDetailSlice = createSlice({
  name: 'alarmDetail',
  initialState: NO_DETAIL,
  reducers: {
    ...loadingReducers,
    detailLoaded: (_state, { payload: detail }: PayloadAction<AlarmDetail>) => ({ ...IDLE, detail }),
    reset: () => NO_DETAIL,
  },
});

const NO_TONES: TonesState = { ...IDLE, uploaded: [] };

export const tonesSlice = createSlice({
  name: 'tones',
  initialState: NO_TONES,
  reducers: {
    ...loadingReducers,
    tonesLoaded: (_state, { payload: uploaded }: PayloadAction<Tone[]>) => ({ ...IDLE, uploaded }),
    reset: () => NO_TONES,
  },
});
