import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { Cloud, CloudState } from './types.js';

const initialState: CloudState = { ...IDLE, latest: null };

export const cloudSlice = createSlice({
  name: 'cloud',
  initialState,
  reducers: {
    ...loadingReducers,
    /** An error stays until an answer comes, or it would blink at every refresh. */
    requested(state) {
      state.loading = true;
    },
    loaded: (_state, { payload: latest }: PayloadAction<Cloud>) => ({ ...IDLE, latest }),
    reset: () => initialState,
  },
});
