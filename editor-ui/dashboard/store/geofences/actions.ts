import type { Geofence, GeofenceSettings } from '../../../../runtime/model/geofence.js';
import { t } from '../../../i18n/index.js';
import { deleteFence, getFences, postFence, postFences, putFence } from '../../api/geofences.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading } from '../wrappers.js';
import { geofencesSlice } from './slice.js';

const { actions } = geofencesSlice;

export function load(): Thunk {
  return withLoading(actions, async () => actions.fencesLoaded((await getFences()).items));
}

// A refusal of these changes is no toast: it stays beside the shape until that is put right.

/** Without an `id` it makes a new fence. */
export function save(settings: GeofenceSettings, id?: string): Thunk<Promise<Geofence>> {
  return async (dispatch) => {
    const fence = await (id ? putFence(id, settings) : postFence(settings));
    dispatch(actions.fencesSaved([fence]));
    return fence;
  };
}

/** All or none. */
export function saveAll(list: GeofenceSettings[]): Thunk {
  return async (dispatch) => {
    dispatch(actions.fencesSaved((await postFences(list)).items));
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('fences.imported', { count: list.length }) }));
  };
}

export function remove(id: string): Thunk {
  return async (dispatch) => {
    await deleteFence(id);
    dispatch(actions.fenceRemoved(id));
  };
}
