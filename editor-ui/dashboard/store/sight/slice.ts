import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { SightLine, SightState, TerrainStatus } from './types.js';

const initialState: SightState = {
  ...IDLE,
  line: null,
  terrain: null,
  terrainError: null,
  terrainEdition: 0,
};

export const sightSlice = createSlice({
  name: 'sight',
  initialState,
  reducers: {
    requested: loadingReducers.requested,
    /** The last line goes, as it would pass for the answer. */
    failed: (state, { payload: error }: PayloadAction<string>) => ({ ...state, ...IDLE, error, line: null }),
    lineLoaded: (state, { payload: line }: PayloadAction<SightLine | null>) => ({ ...state, ...IDLE, line }),
    terrainRequested(state) {
      state.terrainError = null;
    },
    terrainFailed(state, { payload }: PayloadAction<string>) {
      state.terrainError = payload;
    },
    terrainLoaded(state, { payload }: PayloadAction<TerrainStatus>) {
      state.terrain = payload;
    },
    terrainChanged(state) {
      state.terrainEdition++;
    },
    reset: () => initialState,
  },
});
