import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { HomeState, Layout } from './types.js';

const initialState: HomeState = { ...IDLE, saved: null, draft: null };

export const homeSlice = createSlice({
  name: 'home',
  initialState,
  reducers: {
    ...loadingReducers,
    layoutLoaded: (state, { payload: saved }: PayloadAction<Layout>) => ({ ...state, ...IDLE, saved }),
    draftChanged: (state, { payload: draft }: PayloadAction<Layout | null>) => ({ ...state, draft }),
    reset: () => initialState,
  },
});
