import type { Credentials, PasswordChange } from '../../../../runtime/model/api/accounts.js';
import { t } from '../../../i18n/index.js';
import { getUser, postLogin, postLogout, postPassword } from '../../api/auth.js';
import { ApiError, onUnauthorized } from '../../api/client.js';
import { SLICES } from '../slices.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { abandonRequests, withLoading, withToasts } from '../wrappers.js';
import { sessionSlice } from './slice.js';

const { actions } = sessionSlice;

const resetDomains: Thunk<void> = (dispatch) => {
  abandonRequests();
  for (const slice of SLICES) dispatch(slice.actions.reset());
};

const expire: Thunk<void> = (dispatch, getState) => {
  if (!getState().session.user) return;
  dispatch(resetDomains);
  dispatch(actions.expired());
};

function nobodyIfUnauthorized(error: unknown): null {
  if (error instanceof ApiError && error.status === 401) return null;
  throw error;
}

/** Finds out who the cookie belongs to. From then on, any 401 ends the session. */
export function restore(): Thunk {
  return (dispatch) => {
    onUnauthorized(() => dispatch(expire));
    return dispatch(
      withLoading(actions, async () => actions.userLoaded(await getUser().catch(nobodyIfUnauthorized))),
    );
  };
}

export function signIn(credentials: Credentials): Thunk {
  return withLoading(actions, async () => actions.userLoaded((await postLogin(credentials)).user));
}

export function signOut(): Thunk {
  return withToasts({}, async (dispatch) => {
    await postLogout();
    dispatch(resetDomains);
  });
}

/** A refusal is thrown with no toast, for the form to show beside its fields. */
export function changePassword(change: PasswordChange): Thunk {
  return async (dispatch) => {
    await postPassword(change);
    dispatch(toastsSlice.actions.shown({ tone: 'ok', text: t('account.passwordChanged') }));
  };
}
