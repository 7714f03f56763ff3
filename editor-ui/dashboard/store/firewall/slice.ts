import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { FirewallState } from './types.js';

const initialState: FirewallState = { ...IDLE, status: null, rules: [] };

export const firewallSlice = createSlice({
  name: 'firewall',
  initialState,
  reducers: {
    ...loadingReducers,
    /** An error stays until an answer comes, or it would blink at every refresh. */
    requested(state) {
      state.loading = true;
    },
    loaded: (state, { payload }: PayloadAction<Partial<FirewallState>>) => ({
      ...state,
      ...IDLE,
      ...payload,
    }),
    reset: () => initialState,
  },
});
