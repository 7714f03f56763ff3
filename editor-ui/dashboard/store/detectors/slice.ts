import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { DetectorsState, Disturbance } from './types.js';

const initialState: DetectorsState = { disturbances: {} };

export const detectorsSlice = createSlice({
  name: 'detectors',
  initialState,
  reducers: {
    disturbanceLoaded(state, { payload }: PayloadAction<{ id: string; latest: Disturbance | null }>) {
      state.disturbances[payload.id] = payload.latest;
    },
    reset: () => initialState,
  },
});
