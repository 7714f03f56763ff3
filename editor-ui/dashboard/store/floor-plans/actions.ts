import type { NewFloorPlan } from '../../../../runtime/model/floor-plan.js';
import { t } from '../../../i18n/index.js';
import { deletePlan, getPlans, patchPlan, postPlan } from '../../api/floor-plans.js';
import { devicesSlice } from '../devices/slice.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { floorPlansSlice } from './slice.js';
import type { FloorPlan, FloorPlanChange } from './types.js';

const { actions } = floorPlansSlice;

export const { setDraft } = actions;

export function load(): Thunk {
  return withLoading(actions, async () => actions.plansLoaded((await getPlans()).items));
}

/** A refusal gets no toast: it says what to do with the file, so it must stay in view. */
export function upload(file: Blob, settings: NewFloorPlan): Thunk<Promise<FloorPlan>> {
  return async (dispatch) => {
    const plan = await postPlan(file, settings);
    dispatch(actions.planSaved(plan));
    return plan;
  };
}

export function change(id: string, planChange: FloorPlanChange): Thunk {
  return withToasts({}, async (dispatch) => {
    const { plan, placed } = await patchPlan(id, planChange);
    dispatch(actions.planSaved(plan));
    for (const device of placed) dispatch(devicesSlice.actions.deviceUpdated(device));
    // A receiver may have left another plan.
    if (placed.length > 0) await dispatch(load());
  });
}

export function remove(id: string): Thunk {
  return withToasts({ success: t('floorPlans.deleted') }, async (dispatch) => {
    await deletePlan(id);
    dispatch(actions.planRemoved(id));
  });
}
