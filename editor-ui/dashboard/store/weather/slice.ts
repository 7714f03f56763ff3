import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { WeatherState } from './types.js';

const initialState: WeatherState = { services: null, radar: null, wind: null };

export const weatherSlice = createSlice({
  name: 'weather',
  initialState,
  reducers: {
    loaded: (state, { payload }: PayloadAction<Partial<WeatherState>>) => ({ ...state, ...payload }),
    radarFailed(state, { payload: message }: PayloadAction<string>) {
      state.radar = { frameTime: null, ...state.radar, problem: { code: 'unavailable', message } };
    },
    windFailed(state, { payload: message }: PayloadAction<string>) {
      state.wind = { points: [], ...state.wind, problem: { code: 'unavailable', message } };
    },
    reset: () => initialState,
  },
});
