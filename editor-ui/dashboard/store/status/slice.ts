import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { SiteInfo } from '../../../../runtime/model/api/status.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { StatusState } from './types.js';

const initialState: StatusState = { ...IDLE, site: null, sources: [], stats: null };

export const statusSlice = createSlice({
  name: 'status',
  initialState,
  reducers: {
    ...loadingReducers,
    siteLoaded(state, { payload }: PayloadAction<SiteInfo>) {
      state.loading = false;
      state.site = payload;
    },
    wsStatusChanged(state, { payload }: PayloadAction<Pick<StatusState, 'sources' | 'stats'>>) {
      state.sources = payload.sources;
      state.stats = payload.stats;
    },
    reset: () => initialState,
  },
});
