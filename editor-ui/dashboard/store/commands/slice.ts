import { createSlice } from '@reduxjs/toolkit';

export const commandsSlice = createSlice({
  name: 'commands',
  initialState: {},
  reducers: { reset: () => ({}) },
});
