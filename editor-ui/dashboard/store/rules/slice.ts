import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { DryRun, Rule } from '../../../../runtime/model/rule.js';
import { IDLE, loadingReducers } from '../loading.js';
import type { DryRunState, RulesState } from './types.js';

const NO_RULES: RulesState = { ...IDLE, items: null, revision: null };

const without = ({ items }: RulesState, id: string): Rule[] => items?.filter((rule) => rule.id !== id) ?? [];

export const rulesSlice = createSlice({
  name: 'rules',
  initialState: NO_RULES,
  reducers: {
    ...loadingReducers,
    rulesLoaded(state, { payload }: PayloadAction<Rule[]>) {
      state.loading = false;
      state.items = payload;
    },
    ruleSaved(state, { payload: rule }: PayloadAction<Rule>) {
      state.items = [...without(state, rule.id), rule];
    },
    ruleRemoved(state, { payload: id }: PayloadAction<string>) {
      state.items = without(state, id);
    },
    wsRevisionReceived(state, { payload }: PayloadAction<number>) {
      state.revision = payload;
    },
    reset: () => NO_RULES,
  },
});

const NO_DRY_RUN: DryRunState = { ...IDLE, result: null };

export const dryRunSlice = createSlice({
  name: 'dryRun',
  initialState: NO_DRY_RUN,
  reducers: {
    ...loadingReducers,
    finished: (_state, { payload: result }: PayloadAction<DryRun>) => ({ ...IDLE, result }),
    reset: () => NO_DRY_RUN,
  },
});
