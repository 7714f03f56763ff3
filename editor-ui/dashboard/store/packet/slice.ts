import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { FrameDetail } from '../../../../runtime/model/api/frames.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { PacketState } from './types.js';

const initialState: PacketState = { ...IDLE, detail: null };

export const packetSlice = createSlice({
  name: 'packet',
  initialState,
  reducers: {
    ...loadingReducers,
    detailLoaded: (_state, { payload: detail }: PayloadAction<FrameDetail>) => ({ ...IDLE, detail }),
    reset: () => initialState,
  },
});
