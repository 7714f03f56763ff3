import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { Plot, PlotsState } from './types.js';

const initialState: PlotsState = { ...IDLE, byId: {}, order: [], ready: false };

export const plotsSlice = createSlice({
  name: 'plots',
  initialState,
  reducers: {
    ...loadingReducers,
    plotsLoaded: (_state, { payload: plots }: PayloadAction<Plot[]>): PlotsState => ({
      ...IDLE,
      byId: Object.fromEntries(plots.map((plot) => [plot.id, plot])),
      order: plots.map(({ id }) => id),
      ready: true,
    }),
    plotSaved(state, { payload: plot }: PayloadAction<Plot>) {
      state.byId[plot.id] = plot;
      if (!state.order.includes(plot.id)) state.order.push(plot.id);
    },
    plotRemoved(state, { payload: id }: PayloadAction<string>) {
      delete state.byId[id];
      state.order = state.order.filter((other) => other !== id);
    },
    reset: () => initialState,
  },
});
