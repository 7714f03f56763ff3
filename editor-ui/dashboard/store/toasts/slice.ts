import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Toast, ToastsState } from './types.js';

const MAX_TOASTS = 3;
const initialState: ToastsState = { items: [], nextId: 1 };

export const toastsSlice = createSlice({
  name: 'toasts',
  initialState,
  reducers: {
    shown(state, { payload }: PayloadAction<Omit<Toast, 'id'>>) {
      state.items = [...state.items, { ...payload, id: state.nextId++ }].slice(-MAX_TOASTS);
    },
    dismissed(state, { payload: id }: PayloadAction<number>) {
      state.items = state.items.filter((toast) => toast.id !== id);
    },
    reset: () => initialState,
  },
});
