import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { SurveyState } from './types.js';

const initialState: SurveyState = { ...IDLE, parts: [], calibration: {}, ready: false };

export const surveySlice = createSlice({
  name: 'survey',
  initialState,
  reducers: {
    ...loadingReducers,
    surveyLoaded(state, { payload }: PayloadAction<Partial<Pick<SurveyState, 'parts' | 'calibration'>>>) {
      Object.assign(state, IDLE, payload, { ready: true });
    },
    reset: () => initialState,
  },
});
