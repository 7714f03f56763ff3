import type { ProfileChange } from '../../../../runtime/model/entity.js';
import { t } from '../../../i18n/index.js';
import { deleteEntity, patchEntity } from '../../api/entities.js';
import type { Thunk } from '../store.js';
import { withToasts } from '../wrappers.js';
import { devicesSlice } from './slice.js';

const { actions } = devicesSlice;

export function update(id: string, change: ProfileChange): Thunk {
  return withToasts({ success: t('device.saved') }, async (dispatch) => {
    dispatch(actions.deviceUpdated(await patchEntity(id, change)));
  });
}

export function remove(id: string): Thunk {
  return withToasts({ success: t('device.deleted') }, async (dispatch) => {
    await deleteEntity(id);
    dispatch(actions.deviceRemoved(id));
  });
}
