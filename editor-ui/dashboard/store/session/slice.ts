import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { User } from '../../../../runtime/model/api/accounts.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { SessionState } from './types.js';

const initialState: SessionState = { ...IDLE, user: undefined, expired: false };

export const sessionSlice = createSlice({
  name: 'session',
  initialState,
  reducers: {
    ...loadingReducers,
    userLoaded: (_state, { payload: user }: PayloadAction<User | null>) => ({ ...initialState, user }),
    expired(state) {
      state.expired = true;
    },
    reset: () => ({ ...initialState, user: null }),
  },
});
