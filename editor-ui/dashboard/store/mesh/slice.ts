import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const meshSlice = createSlice({ name: 'mesh', initialState, reducers: { reset: () => initialState } });
