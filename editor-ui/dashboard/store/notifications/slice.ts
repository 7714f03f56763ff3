import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { Notifications, NotificationsState } from './types.js';

const initialState: NotificationsState = { ...IDLE, latest: null };

export const notificationsSlice = createSlice({
  name: 'notifications',
  initialState,
  reducers: {
    ...loadingReducers,
    /** An error stays until an answer comes, or it would blink at every refresh. */
    requested(state) {
      state.loading = true;
    },
    loaded: (_state, { payload: latest }: PayloadAction<Notifications>) => ({ ...IDLE, latest }),
    reset: () => initialState,
  },
});
