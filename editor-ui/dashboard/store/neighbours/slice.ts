import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { MeshOverview, NeighbourKind, NeighboursState } from './types.js';

const initialState: NeighboursState = { ...IDLE, kind: 'learned', overview: null };

export const neighboursSlice = createSlice({
  name: 'neighbours',
  initialState,
  reducers: {
    ...loadingReducers,
    // The error stays, or it would blink at every poll.
    requested(state) {
      state.loading = true;
    },
    kindChosen(state, { payload }: PayloadAction<NeighbourKind>) {
      state.kind = payload;
    },
    loaded: ({ kind }, { payload: overview }: PayloadAction<MeshOverview>) => ({ ...IDLE, kind, overview }),
    reset: () => initialState,
  },
});
