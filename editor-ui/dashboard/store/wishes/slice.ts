import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Entity } from '../../../../runtime/model/entity.js';
import type { Wish, WishesState } from './types.js';

const initialState: WishesState = { open: {}, failed: {} };

const without = <Value>(table: Record<string, Value>, id: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).filter(([key]) => key !== id));

export const wishesSlice = createSlice({
  name: 'wishes',
  initialState,
  reducers: {
    wished: ({ open, failed }: WishesState, { payload }: PayloadAction<{ id: string; wish: Wish }>) => ({
      open: { ...open, [payload.id]: payload.wish },
      failed: without(failed, payload.id),
    }),
    granted: ({ open, failed }: WishesState, { payload: id }: PayloadAction<string>) => ({
      open: without(open, id),
      failed,
    }),
    rolledBack: (
      { open, failed }: WishesState,
      { payload }: PayloadAction<Pick<Entity, 'id' | 'lastSeen'>>,
    ) => ({
      open: without(open, payload.id),
      failed: { ...failed, [payload.id]: payload.lastSeen },
    }),
    reset: () => initialState,
  },
});
