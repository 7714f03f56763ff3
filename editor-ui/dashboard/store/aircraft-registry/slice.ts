import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { AircraftRegistryState, RegistryStatus } from './types.js';

const initialState: AircraftRegistryState = { ...IDLE, status: null };

export const aircraftRegistrySlice = createSlice({
  name: 'aircraftRegistry',
  initialState,
  reducers: {
    ...loadingReducers,
    statusLoaded: (_state, { payload: status }: PayloadAction<RegistryStatus>) => ({ ...IDLE, status }),
    reset: () => initialState,
  },
});
