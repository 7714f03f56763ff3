import type { InventoryQuery, InventorySettings } from '../../../../runtime/model/api/inventory.js';
import type { ProfileChange } from '../../../../runtime/model/entity.js';
import type { Sighting } from '../../../../runtime/model/observation.js';
import { t } from '../../../i18n/index.js';
import {
  deleteInventory,
  getInventory,
  getInventoryDevice,
  getInventorySettings,
  patchInventoryDevice,
  putInventorySettings,
} from '../../api/inventory.js';
import { getObservations } from '../../api/observations.js';
import { postTarget } from '../../api/targets.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { heardDeviceSlice, inventorySlice } from './slice.js';

const SIGHTINGS_SHOWN = 500;
const { actions } = inventorySlice;

export function load(query: Partial<InventoryQuery>): Thunk {
  return withLoading(actions, async () => {
    const [page, settings] = await Promise.all([getInventory(query), getInventorySettings()]);
    return actions.loaded({ page, settings });
  });
}

export function configure(settings: InventorySettings): Thunk {
  return withToasts({ success: t('inventory.saved') }, async (dispatch) => {
    dispatch(actions.configured(await putInventorySettings(settings)));
  });
}

export function clear(): Thunk {
  return withToasts({}, async (dispatch) => {
    const { removed: count } = await deleteInventory();
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('inventory.cleared', { count }) }));
  });
}

export function loadDevice(entity: string): Thunk {
  return withLoading(heardDeviceSlice.actions, async () => {
    const [device, { items }] = await Promise.all([
      getInventoryDevice(entity),
      getObservations({ entity, kind: 'sighting', order: 'desc', limit: SIGHTINGS_SHOWN }),
    ]);
    return heardDeviceSlice.actions.loaded({ device, sightings: items as Sighting[] });
  });
}

export function label(entity: string, change: ProfileChange): Thunk {
  return withToasts({ success: t('inventory.saved') }, async (dispatch) => {
    await patchInventoryDevice(entity, change);
    await dispatch(loadDevice(entity));
  });
}

export function makeTarget(entity: string, name?: string): Thunk {
  return withToasts({ success: t('inventory.madeTarget') }, async (dispatch) => {
    await postTarget({ entity, name });
    await dispatch(loadDevice(entity));
  });
}
