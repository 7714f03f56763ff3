import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { MapHistory } from '../../../../runtime/model/api/history.js';
import type { Position } from '../../../../runtime/model/observation.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { MapState } from './types.js';

const MAX_TRAIL_POINTS = 2000;

const initialState: MapState = { ...IDLE, at: null, fixes: {}, trails: {}, links: [], truncated: false };

export const mapSlice = createSlice({
  name: 'map',
  initialState,
  reducers: {
    ...loadingReducers,
    historyLoaded: (_state, { payload }: PayloadAction<MapHistory & Pick<MapState, 'at'>>): MapState => ({
      ...IDLE,
      at: payload.at,
      fixes: Object.fromEntries(payload.positions.map(({ entity, ...fix }) => [entity, fix])),
      trails: Object.fromEntries(payload.trails.map(({ entity, points }) => [entity, points])),
      links: payload.links,
      truncated: payload.truncated,
    }),
    wsPositionsReceived(state, { payload: positions }: PayloadAction<Position[]>) {
      if (state.at !== null) return;
      for (const { entity, time, lat, lon, method } of positions) {
        const last = entity ? state.fixes[entity] : undefined;
        if (!entity || (last && last.time >= time)) continue;
        state.fixes[entity] = { time, lat, lon, method };
        if (!last || (last.lat === lat && last.lon === lon)) continue;
        const trail = state.trails[entity] ?? [[last.time, last.lat, last.lon]];
        state.trails[entity] = [...trail.slice(1 - MAX_TRAIL_POINTS), [time, lat, lon]];
      }
    },
    reset: () => initialState,
  },
});
