import { createSlice } from '@reduxjs/toolkit';
import type { LiveState } from './types.js';

const initialState: LiveState = { connection: 'connecting' };

export const liveSlice = createSlice({
  name: 'live',
  initialState,
  reducers: {
    wsConnected(state) {
      state.connection = 'connected';
    },
    wsDisconnected(state) {
      state.connection = 'disconnected';
    },
    reset: () => initialState,
  },
});
