import { createSlice } from '@reduxjs/toolkit';

export const commissioningSlice = createSlice({
  name: 'commissioning',
  initialState: {},
  reducers: { reset: () => ({}) },
});
