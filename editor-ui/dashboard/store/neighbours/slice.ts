import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const neighboursSlice = createSlice({
  name: 'neighbours',
  initialState,
  reducers: { reset: () => initialState },
});
