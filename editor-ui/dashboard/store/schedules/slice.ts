import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { SchedulesState } from './types.js';

const initialState: SchedulesState = { ...IDLE, items: null, log: null };

export const schedulesSlice = createSlice({
  name: 'schedules',
  initialState,
  reducers: {
    ...loadingReducers,
    /** An error stays until an answer comes, or it would blink at every refresh. */
    requested(state) {
      state.loading = true;
    },
    loaded: (_state, { payload }: PayloadAction<Pick<SchedulesState, 'items' | 'log'>>) => ({
      ...IDLE,
      ...payload,
    }),
    reset: () => initialState,
  },
});
