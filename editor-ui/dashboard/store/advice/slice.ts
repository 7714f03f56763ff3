import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Advice } from '../../../../runtime/model/api/advice.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { AdviceState } from './types.js';

const initialState: AdviceState = { ...IDLE, advice: null };

export const adviceSlice = createSlice({
  name: 'advice',
  initialState,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload: advice }: PayloadAction<Advice>) => ({ ...IDLE, advice }),
    reset: () => initialState,
  },
});
