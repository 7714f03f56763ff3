import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { CommissioningState, NodeConfigs } from './types.js';

const initialState: CommissioningState = { ...IDLE, entity: null, records: [] };

export const commissioningSlice = createSlice({
  name: 'commissioning',
  initialState,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload }: PayloadAction<NodeConfigs>) => ({ ...IDLE, ...payload }),
    reset: () => initialState,
  },
});
