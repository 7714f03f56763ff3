import { createSlice } from '@reduxjs/toolkit';

export const surveySlice = createSlice({ name: 'survey', initialState: {}, reducers: { reset: () => ({}) } });
