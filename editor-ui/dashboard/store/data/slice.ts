import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { DataOverview } from '../../../../runtime/model/api/data.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { DataState } from './types.js';

const initialState: DataState = { ...IDLE, overview: null };

export const dataSlice = createSlice({
  name: 'data',
  initialState,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload: overview }: PayloadAction<DataOverview>) => ({ ...IDLE, overview }),
    reset: () => initialState,
  },
});
