import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { TokensState } from './types.js';

const initialState: TokensState = IDLE;

export const tokensSlice = createSlice({
  name: 'tokens',
  initialState,
  reducers: {
    ...loadingReducers,
    loaded: (state, { payload }: PayloadAction<Pick<TokensState, 'tokens' | 'broker'>>) => ({
      ...state,
      ...IDLE,
      ...payload,
    }),
    reset: () => initialState,
  },
});
