import { createSlice } from '@reduxjs/toolkit';

export const adviceSlice = createSlice({ name: 'advice', initialState: {}, reducers: { reset: () => ({}) } });
