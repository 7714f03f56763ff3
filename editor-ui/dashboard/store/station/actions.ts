import type { IssuedToken, TokenState } from '../../../../runtime/model/api/station.js';
import { t } from '../../../i18n/index.js';
import {
  deleteToken,
  deleteWaiting,
  getToken,
  getWaiting,
  postAdoption,
  postToken,
} from '../../api/station.js';
import type { Thunk } from '../store.js';
import { withLoading, withToasts } from '../wrappers.js';
import { stationSlice } from './slice.js';

const { actions } = stationSlice;

export function loadWaiting(): Thunk {
  return withLoading(actions, async () => actions.waitingLoaded((await getWaiting()).items));
}

export function adopt(externalId: string): Thunk {
  return withToasts({ success: t('station.adopted') }, async (dispatch) => {
    await postAdoption(externalId);
    dispatch(actions.waitingRemoved(externalId));
  });
}

export function dismiss(externalId: string): Thunk {
  return withToasts({}, async (dispatch) => {
    await deleteWaiting(externalId);
    dispatch(actions.waitingRemoved(externalId));
  });
}

export function readToken(id: string): Thunk<Promise<TokenState>> {
  return () => getToken(id);
}

/** The token goes to the caller alone, and is never kept in the store. */
export function issueToken(id: string): Thunk<Promise<IssuedToken>> {
  return withToasts({}, () => postToken(id));
}

export function revokeToken(id: string): Thunk {
  return withToasts({ success: t('station.tokenRevoked') }, () => deleteToken(id));
}
