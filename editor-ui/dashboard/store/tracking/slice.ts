import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { TrackingState, TrackingStatus } from './types.js';

const initialState: TrackingState = { ...IDLE, status: null };

export const trackingSlice = createSlice({
  name: 'tracking',
  initialState,
  reducers: {
    ...loadingReducers,
    // The error stays, or it would blink at every poll.
    requested(state) {
      state.loading = true;
    },
    statusLoaded: (_state, { payload: status }: PayloadAction<TrackingStatus>) => ({ ...IDLE, status }),
    reset: () => initialState,
  },
});
