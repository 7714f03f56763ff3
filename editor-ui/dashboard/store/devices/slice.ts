import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Entity } from '../../../../runtime/model/entity.js';
import type { DevicesState } from './types.js';

const initialState: DevicesState = { byId: {}, ready: false };

const indexById = (devices: Entity[]): DevicesState['byId'] =>
  Object.fromEntries(devices.map((device) => [device.id, device]));

export const devicesSlice = createSlice({
  name: 'devices',
  initialState,
  reducers: {
    deviceUpdated(state, { payload: device }: PayloadAction<Entity>) {
      Object.assign(state.byId, { [device.id]: device });
    },
    deviceRemoved(state, { payload: id }: PayloadAction<string>) {
      delete state.byId[id];
    },
    wsDevicesReplaced: (_state, { payload }: PayloadAction<Entity[]>) => ({
      byId: indexById(payload),
      ready: true,
    }),
    wsDevicesChanged(state, { payload }: PayloadAction<Entity[]>) {
      Object.assign(state.byId, indexById(payload));
    },
    wsDevicesDeleted(state, { payload: ids }: PayloadAction<string[]>) {
      for (const id of ids) delete state.byId[id];
    },
    reset: () => initialState,
  },
});
