import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const settingsSlice = createSlice({
  name: 'settings',
  initialState,
  reducers: { reset: () => initialState },
});
