import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Page } from '../../../../runtime/model/api/page.js';
import type { Observation } from '../../../../runtime/model/observation.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { TimelineFilter, TimelineState } from './types.js';

export const MAX_ITEMS = 1000;

const initialState: TimelineState = { ...IDLE, filter: null, items: [], older: null };

function matches({ entity, kind, channel }: TimelineFilter, observation: Observation): boolean {
  return (
    (entity === undefined || observation.entity === entity) &&
    (kind === undefined || observation.kind === kind) &&
    (channel === undefined || (observation.source.channel ?? '') === channel)
  );
}

function merge(state: TimelineState, arrivals: Observation[]): void {
  const known = new Set(state.items.map(({ id }) => id));
  const items = [...arrivals.filter(({ id }) => !known.has(id)), ...state.items].sort(
    (a, b) => b.time - a.time,
  );
  if (items.length > MAX_ITEMS) state.older = { to: items[MAX_ITEMS]!.time };
  state.items = items.slice(0, MAX_ITEMS);
}

const afterPage = ({ next }: Page<Observation>): TimelineState['older'] =>
  next === null ? null : { cursor: next };

const reducers = {
  ...loadingReducers,
  opened: (_state: TimelineState, { payload: filter }: PayloadAction<TimelineFilter>): TimelineState => ({
    ...initialState,
    filter,
  }),
  newestLoaded(state: TimelineState, { payload: page }: PayloadAction<Page<Observation>>): void {
    state.loading = false;
    const joinAt = state.items.findIndex(({ id }) => id === page.items.at(-1)?.id);
    // Older pages stay only if the new one reaches them, as otherwise there would be a hole between.
    if (joinAt < 0 || joinAt === state.items.length - 1) {
      state.items = state.items.filter(({ time }) => time >= (page.items[0]?.time ?? 0));
      state.older = afterPage(page);
    }
    merge(state, page.items);
  },
  olderLoaded(state: TimelineState, { payload: page }: PayloadAction<Page<Observation>>): void {
    state.loading = false;
    state.older = afterPage(page);
    const newer = state.items;
    state.items = page.items.filter(({ id }) => !newer.some((item) => item.id === id));
    merge(state, newer);
  },
  wsObservationsReceived(state: TimelineState, { payload }: PayloadAction<Observation[]>): void {
    const { filter } = state;
    // One that belongs before the loaded pages comes with its own page.
    const from = state.older ? (state.items.at(-1)?.time ?? 0) : 0;
    const arrivals = filter ? payload.filter((item) => item.time >= from && matches(filter, item)) : [];
    if (arrivals.length > 0) merge(state, arrivals.reverse());
  },
  wsDevicesDeleted(state: TimelineState, { payload: ids }: PayloadAction<string[]>): void {
    if (ids.length > 0) state.items = state.items.filter(({ entity }) => !entity || !ids.includes(entity));
  },
  reset: (): TimelineState => initialState,
};

/** A timeline is the observations that match a filter: loaded page by page, and kept live. */
export const messagesSlice = createSlice({ name: 'messages', initialState, reducers });
export const historySlice = createSlice({ name: 'history', initialState, reducers });
