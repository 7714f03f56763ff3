import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { Users, UsersState } from './types.js';

const initialState: UsersState = { ...IDLE, latest: null };

export const usersSlice = createSlice({
  name: 'users',
  initialState,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload: latest }: PayloadAction<Users>) => ({ ...IDLE, latest }),
    reset: () => initialState,
  },
});
