import { createSlice } from '@reduxjs/toolkit';

const initialState = {};

export const firewallSlice = createSlice({
  name: 'firewall',
  initialState,
  reducers: { reset: () => initialState },
});
