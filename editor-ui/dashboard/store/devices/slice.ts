import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { Entity } from '../../../../runtime/model/entity.js';
import type { DevicesState } from './types.js';

const initialState: DevicesState = { byId: {}, ready: false };

const withoutPrototype = <Table extends object>(table: Table): Table =>
  Object.assign(Object.create(null) as object, table);

/** Strangers name the metrics, and `units['constructor']` must not find a function. */
function admit(device: Entity): Entity {
  const { values, units, valueTimes } = device;
  return {
    ...device,
    values: withoutPrototype(values),
    units: withoutPrototype(units),
    valueTimes: withoutPrototype(valueTimes),
  };
}

function indexById(devices: Entity[]): DevicesState['byId'] {
  return Object.fromEntries(devices.map((device) => [device.id, admit(device)]));
}

export const devicesSlice = createSlice({
  name: 'devices',
  initialState,
  reducers: {
    deviceUpdated(state, { payload: device }: PayloadAction<Entity>) {
      Object.assign(state.byId, indexById([device]));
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
