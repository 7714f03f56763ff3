import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const auditSlice = createSlice({
  name: 'audit',
  initialState,
  reducers: { reset: () => initialState },
});
