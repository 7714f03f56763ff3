import { createSlice } from '@reduxjs/toolkit';

export const floorPlansSlice = createSlice({
  name: 'floorPlans',
  initialState: {},
  reducers: { reset: () => ({}) },
});
