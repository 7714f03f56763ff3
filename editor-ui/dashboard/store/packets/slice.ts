import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { FrameSummary } from '../../../../runtime/model/api/frames.js';
import type { Page } from '../../../../runtime/model/api/page.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { PacketsState } from './types.js';

const initialState: PacketsState = { ...IDLE, items: null, next: null };

export const packetsSlice = createSlice({
  name: 'packets',
  initialState,
  reducers: {
    ...loadingReducers,
    pageLoaded: (_state, { payload: page }: PayloadAction<Page<FrameSummary>>) => ({ ...IDLE, ...page }),
    reset: () => initialState,
  },
});
