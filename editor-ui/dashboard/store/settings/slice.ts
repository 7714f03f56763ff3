import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { ModuleName } from '../../../../runtime/model/api/modules.js';
import type { PublicMessage, PublicViewSettings } from '../../../../runtime/model/api/public-view.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { SettingsState } from './types.js';

const initialState: SettingsState = {
  ...IDLE,
  hiddenModules: null,
  publicView: null,
  preview: null,
  previewError: null,
};

export const settingsSlice = createSlice({
  name: 'settings',
  initialState,
  reducers: {
    ...loadingReducers,
    modulesReceived(state, { payload }: PayloadAction<ModuleName[]>) {
      // Every live message repeats the list.
      if (String(payload) !== state.hiddenModules?.join()) state.hiddenModules = payload;
    },
    modulesFailed(state) {
      state.hiddenModules ??= [];
    },
    publicViewLoaded(state, { payload }: PayloadAction<PublicViewSettings>) {
      Object.assign(state, IDLE, { publicView: payload });
    },
    previewRequested(state) {
      state.previewError = null;
    },
    previewLoaded(state, { payload }: PayloadAction<PublicMessage>) {
      state.preview = payload;
    },
    previewFailed(state, { payload }: PayloadAction<string>) {
      state.previewError = payload;
    },
    reset: () => initialState,
  },
});
