import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { IDLE, loadingReducers } from '../loading.js';
import type { FloorPlan, FloorPlansState } from './types.js';

const initialState: FloorPlansState = { ...IDLE, plans: [], draft: null, ready: false };

export const floorPlansSlice = createSlice({
  name: 'floorPlans',
  initialState,
  reducers: {
    ...loadingReducers,
    failed(state, action: PayloadAction<string>) {
      loadingReducers.failed(state, action);
      state.ready = true;
    },
    plansLoaded(state, { payload: plans }: PayloadAction<FloorPlan[]>) {
      Object.assign(state, IDLE, { plans, ready: true });
    },
    planSaved(state, { payload: plan }: PayloadAction<FloorPlan>) {
      const index = state.plans.findIndex(({ id }) => id === plan.id);
      state.plans[index < 0 ? state.plans.length : index] = plan;
    },
    planRemoved(state, { payload }: PayloadAction<string>) {
      state.plans = state.plans.filter(({ id }) => id !== payload);
    },
    setDraft(state, { payload }: PayloadAction<FloorPlan | null>) {
      state.draft = payload;
    },
    reset: () => initialState,
  },
});
