import { createSlice } from '@reduxjs/toolkit';

export const schedulesSlice = createSlice({
  name: 'schedules',
  initialState: {},
  reducers: { reset: () => ({}) },
});
