import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const tokensSlice = createSlice({
  name: 'tokens',
  initialState,
  reducers: { reset: () => initialState },
});
