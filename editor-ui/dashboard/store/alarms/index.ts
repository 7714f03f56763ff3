import { createAccessor } from '../accessor.js';
import { acknowledge, acknowledgeAll, loadDetail, loadHistory, shelve, unshelve } from './actions.js';
import { alarmHistorySlice } from './slice.js';
import * as toneActions from './tone-actions.js';

export { PAGE_SIZE } from './actions.js';
export * from './selectors.js';
export type * from './types.js';

export const useAlarms = createAccessor((state) => state.alarms, {
  acknowledge,
  acknowledgeAll,
  shelve,
  unshelve,
});
export const useAlarmHistory = createAccessor((state) => state.alarmHistory, {
  load: loadHistory,
  clear: alarmHistorySlice.actions.reset,
});
export const useAlarmDetail = createAccessor((state) => state.alarmDetail, { load: loadDetail });
export const useTones = createAccessor((state) => state.tones, toneActions);
