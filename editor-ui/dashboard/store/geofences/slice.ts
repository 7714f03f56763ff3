import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { LiveMessage } from '../../../../runtime/model/api/live.js';
import type { Geofence } from '../../../../runtime/model/geofence.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { GeofencesState } from './types.js';

const initialState: GeofencesState = {
  ...IDLE,
  fences: [],
  occupants: [],
  revision: null,
  stale: true,
  ready: false,
};

export const geofencesSlice = createSlice({
  name: 'geofences',
  initialState,
  reducers: {
    ...loadingReducers,
    requested(state) {
      loadingReducers.requested(state);
      state.stale = false;
    },
    fencesLoaded(state, { payload }: PayloadAction<Geofence[]>) {
      Object.assign(state, IDLE, { fences: payload, ready: true });
    },
    fencesSaved(state, { payload: saved }: PayloadAction<Geofence[]>) {
      const ids = new Set(saved.map(({ id }) => id));
      state.fences = [...state.fences.filter(({ id }) => !ids.has(id)), ...saved];
    },
    fenceRemoved(state, { payload }: PayloadAction<string>) {
      state.fences = state.fences.filter(({ id }) => id !== payload);
    },
    wsFencesChanged(state, { payload: { type, occupants, revisions } }: PayloadAction<LiveMessage>) {
      // A gateway that has restarted may give the same revision for another list.
      if (type === 'snapshot' || revisions.geofences !== state.revision) state.stale = true;
      state.revision = revisions.geofences;
      if (occupants) state.occupants = occupants;
    },
    reset: () => initialState,
  },
});
