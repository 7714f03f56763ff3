import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { Target, TargetsState } from './types.js';

const initialState: TargetsState = { ...IDLE, targets: null };

export const targetsSlice = createSlice({
  name: 'targets',
  initialState,
  reducers: {
    ...loadingReducers,
    // The error stays, or it would blink at every poll.
    requested(state) {
      state.loading = true;
    },
    loaded: (_state, { payload: targets }: PayloadAction<Target[]>) => ({ ...IDLE, targets }),
    reset: () => initialState,
  },
});
