import { combineSlices, configureStore, type ThunkAction, type UnknownAction } from '@reduxjs/toolkit';
import { SLICES } from './slices.js';

export const store = configureStore({
  reducer: combineSlices(...SLICES),
  // These checks walk the whole state at every action, and it holds thousands of devices.
  middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
});

export type RootState = ReturnType<typeof store.getState>;
export type Thunk<Result = Promise<void>> = ThunkAction<Result, RootState, undefined, UnknownAction>;
