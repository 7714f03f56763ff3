import type { Account, Credentials } from '../../../../runtime/model/api/accounts.js';
import { onPreferenceSaved } from '../../../preferences.js';
import { getAccount, postLogin, postLogout } from '../../api/auth.js';
import { isUnauthorized, onUnauthorized } from '../../api/client.js';
import { noteRenewal } from '../../api/token-age.js';
import { currentPlace, hrefTo } from '../../router.js';
import { SLICES } from '../slices.js';
import type { Thunk } from '../store.js';
import { abandonRequests, succeeded, withLoading, withToasts } from '../wrappers.js';
import { formProof } from './form-actions.js';
import { keepAlive } from './keep-alive.js';
import { adoptPreferences, forgetPreferences, storePreference } from './preferences.js';
import { sessionSlice } from './slice.js';
import { LINK_PATH } from './types.js';

const { actions } = sessionSlice;
let isWatching = false;

const isAtLink = (): boolean => currentPlace().path === LINK_PATH;

const resetDomains: Thunk<void> = (dispatch) => {
  abandonRequests();
  forgetPreferences();
  for (const slice of SLICES) dispatch(slice.actions.reset());
};

const watch: Thunk<void> = (dispatch, getState) => {
  const isSignedIn = (): boolean => Boolean(getState().session.user);
  isWatching = true;
  keepAlive(isSignedIn);
  onPreferenceSaved(
    (name, value) => void succeeded(dispatch(withToasts({}, () => storePreference(name, value)))),
  );
  onUnauthorized(() => {
    if (!isSignedIn()) return;
    dispatch(resetDomains);
    dispatch(actions.expired());
  });
  window.addEventListener('hashchange', () => {
    if (isSignedIn() && isAtLink()) dispatch(resetDomains);
  });
};

/** With the preferences in force, so that the first page is drawn only once. */
async function loadUser(): Promise<Account> {
  const user = await getAccount();
  await adoptPreferences();
  return user;
}

function nobodyIfUnauthorized(error: unknown): null {
  if (isUnauthorized(error)) return null;
  throw error;
}

/** Finds out who the cookie belongs to, and keeps that session going. An invitation or reset link opens signed out. */
export function restore(): Thunk {
  return (dispatch) => {
    if (!isWatching) dispatch(watch);
    return dispatch(
      withLoading(actions, async () =>
        actions.userLoaded(isAtLink() ? null : await loadUser().catch(nobodyIfUnauthorized)),
      ),
    );
  };
}

/** Reads the account again, since its role may have changed, or another tab may have signed in as someone else. */
export function checkUser(): Thunk {
  return async (dispatch, getState) => {
    const user = await getAccount().catch(() => undefined);
    const known = getState().session.user;
    if (!user || !known) return;
    if (user.username === known.username) dispatch(actions.userChanged(user));
    else location.reload();
  };
}

/** A refusal is thrown, for the form to show or to answer with its next step. */
export function signIn(credentials: Credentials): Thunk {
  return async (dispatch) => {
    noteRenewal(await postLogin({ ...credentials, form: await dispatch(formProof()) }));
    const user = await loadUser();
    if (isAtLink()) location.replace(hrefTo('/'));
    dispatch(actions.userLoaded(user));
  };
}

export function signOut(): Thunk {
  return withToasts({}, async (dispatch) => {
    await postLogout();
    dispatch(resetDomains);
  });
}
