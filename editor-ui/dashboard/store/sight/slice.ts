import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const sightSlice = createSlice({
  name: 'sight',
  initialState,
  reducers: { reset: () => initialState },
});
