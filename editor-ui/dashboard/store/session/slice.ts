import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Account, OpenSession, SignInForm } from '../../../../runtime/model/api/accounts.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { SessionState } from './types.js';

const initialState: SessionState = { ...IDLE, user: undefined, expired: false, form: null, sessions: null };

export const sessionSlice = createSlice({
  name: 'session',
  initialState,
  reducers: {
    ...loadingReducers,
    userLoaded: (_state, { payload: user }: PayloadAction<Account | null>) => ({ ...initialState, user }),
    userChanged(state, { payload }: PayloadAction<Account>) {
      state.user = payload;
    },
    formLoaded(state, { payload }: PayloadAction<SignInForm>) {
      state.form = payload;
    },
    sessionsLoaded: (state, { payload: sessions }: PayloadAction<OpenSession[]>) => ({
      ...state,
      ...IDLE,
      sessions,
    }),
    expired(state) {
      state.expired = true;
    },
    reset: () => ({ ...initialState, user: null }),
  },
});
