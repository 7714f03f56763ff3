import { combineSlices, configureStore, type ThunkAction, type UnknownAction } from '@reduxjs/toolkit';
import { SLICES } from './slices.js';

const reducer = combineSlices(...SLICES);

export const store = configureStore({
  reducer,
  // These checks walk the whole state at every action, and it holds thousands of devices.
  middleware: (defaults) => defaults({ immutableCheck: false, serializableCheck: false }),
});

export type RootState = ReturnType<typeof reducer>;
export type Thunk<Result = Promise<void>> = ThunkAction<Result, RootState, undefined, UnknownAction>;
