import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { AuditChoices } from '../../../../runtime/model/api/audit.js';
import type { Page } from '../../../../runtime/model/api/page.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { AuditEntry, AuditState, AuditVerdict } from './types.js';

const initialState: AuditState = {
  ...IDLE,
  items: null,
  next: null,
  choices: { actors: [], actions: [] },
  verdict: null,
};

export const auditSlice = createSlice({
  name: 'audit',
  initialState,
  reducers: {
    ...loadingReducers,
    pageLoaded: (state, { payload }: PayloadAction<Page<AuditEntry>>) => ({ ...state, ...IDLE, ...payload }),
    choicesLoaded: (state, { payload: choices }: PayloadAction<AuditChoices>) => ({ ...state, choices }),
    verified: (state, { payload: verdict }: PayloadAction<AuditVerdict | null>) => ({ ...state, verdict }),
    reset: () => initialState,
  },
});
