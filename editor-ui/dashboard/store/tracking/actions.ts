import type { TrackingRequest } from '../../../../runtime/model/tracking.js';
import { t } from '../../../i18n/index.js';
import { deleteLearnt, deleteRun, getTracking, postRun } from '../../api/tracking.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { trackingSlice } from './slice.js';

const { actions } = trackingSlice;

export function refresh(): Thunk {
  return withLoading(actions, async () => actions.statusLoaded(await getTracking()));
}

function change(success: string, send: () => Promise<unknown>): Thunk {
  return withToasts({ success }, async (dispatch) => {
    await send();
    await dispatch(refresh());
  });
}

export function start(request: TrackingRequest): Thunk {
  return change(t('tracking.started'), () => postRun(request));
}

export function stop(id: string): Thunk {
  return change(t('tracking.stopped'), () => deleteRun(id));
}

export function forget(): Thunk {
  return change(t('tracking.forgotten'), deleteLearnt);
}
