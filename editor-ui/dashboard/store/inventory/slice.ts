import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { InventorySettings } from '../../../../runtime/model/api/inventory.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { HeardDevice, HeardDeviceState, InventoryState } from './types.js';

const noInventory: InventoryState = { ...IDLE, page: null, settings: null };
const noDevice: HeardDeviceState = { ...IDLE, shown: null };

export const inventorySlice = createSlice({
  name: 'inventory',
  initialState: noInventory,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload }: PayloadAction<Pick<InventoryState, 'page' | 'settings'>>) => ({
      ...IDLE,
      ...payload,
    }),
    configured: (state, { payload: settings }: PayloadAction<InventorySettings>) => ({ ...state, settings }),
    reset: () => noInventory,
  },
});

export const heardDeviceSlice = createSlice({
  name: 'heardDevice',
  initialState: noDevice,
  reducers: {
    ...loadingReducers,
    loaded: (_state, { payload: shown }: PayloadAction<HeardDevice>) => ({ ...IDLE, shown }),
    reset: () => noDevice,
  },
});
