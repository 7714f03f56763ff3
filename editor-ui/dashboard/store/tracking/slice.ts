import { createSlice } from '@reduxjs/toolkit';

export const trackingSlice = createSlice({
  name: 'tracking',
  initialState: {},
  reducers: { reset: () => ({}) },
});
