import type { DeviceDetails, NewDevice } from '../../../../runtime/model/api/provisioning.js';
import { lookUp, t } from '../../../i18n/index.js';
import { ApiError } from '../../api/client.js';
import {
  openProvisioningSocket,
  postCancel,
  postIdentify,
  postInspect,
  postNewDevice,
} from '../../api/provisioning.js';
import type { Thunk } from '../store.js';
import { withToasts } from '../wrappers.js';
import { provisioningSlice } from './slice.js';

const { actions } = provisioningSlice;

const failure = (error: unknown): string | undefined =>
  error instanceof ApiError && error.code !== 'internal'
    ? lookUp('provisioning', `failure.${error.code}`)
    : undefined;

export const follow = actions.followed;

/** The gateway scans until the returned function is called. */
export function watch(): Thunk<() => void> {
  return (dispatch) => {
    dispatch(actions.reset());
    return openProvisioningSocket({
      onMessage: (message) => dispatch(actions.wsMessageReceived(message)),
      onLost: () => dispatch(actions.wsDisconnected()),
    });
  };
}

/** The request holds the password, so no action may carry it. */
export function add(device: NewDevice): Thunk {
  return withToasts({ failure }, async (dispatch) => {
    dispatch(actions.followed(await postNewDevice(device)));
  });
}

export function cancel(id: string): Thunk {
  return withToasts({}, async (dispatch) => {
    dispatch(actions.ended(await postCancel(id)));
  });
}

export function identify(externalId: string): Thunk {
  return withToasts({ success: t('provisioning.identified'), failure }, () => postIdentify(externalId));
}

export function inspect(externalId: string): Thunk<Promise<DeviceDetails>> {
  return () => postInspect(externalId);
}
