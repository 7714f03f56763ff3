import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const weatherSlice = createSlice({
  name: 'weather',
  initialState,
  reducers: { reset: () => initialState },
});
