import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { WaitingDevice } from '../../../../runtime/model/api/station.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { StationState } from './types.js';

const initialState: StationState = { ...IDLE, waiting: [], revision: null };

export const stationSlice = createSlice({
  name: 'station',
  initialState,
  reducers: {
    ...loadingReducers,
    waitingLoaded(state, { payload }: PayloadAction<WaitingDevice[]>) {
      state.loading = false;
      state.waiting = payload;
    },
    waitingRemoved(state, { payload }: PayloadAction<string>) {
      state.waiting = state.waiting.filter(({ externalId }) => externalId !== payload);
    },
    wsRevisionReceived(state, { payload }: PayloadAction<number>) {
      state.revision = payload;
    },
    reset: () => initialState,
  },
});
