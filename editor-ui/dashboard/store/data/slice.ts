import { createSlice } from '@reduxjs/toolkit';

export const dataSlice = createSlice({ name: 'data', initialState: {}, reducers: { reset: () => ({}) } });
