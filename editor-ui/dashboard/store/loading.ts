import type { PayloadAction } from '@reduxjs/toolkit';

/** The part of a domain's state that tells how its request is going. */
export interface Loading {
  loading: boolean;
  error: string | null;
}

export const IDLE: Loading = { loading: false, error: null };

/** Spread these into a slice's reducers. Its own success reducer clears `loading`. */
export const loadingReducers = {
  requested(state: Loading): void {
    state.loading = true;
    state.error = null;
  },
  failed(state: Loading, { payload }: PayloadAction<string>): void {
    state.loading = false;
    state.error = payload;
  },
};
