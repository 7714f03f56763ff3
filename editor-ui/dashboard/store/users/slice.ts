import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const usersSlice = createSlice({
  name: 'users',
  initialState,
  reducers: { reset: () => initialState },
});
