import type { PasswordChange, TotpEnrolment } from '../../../../runtime/model/api/accounts.js';
import { t } from '../../../i18n/index.js';
import * as api from '../../api/auth.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { checkUser } from './actions.js';
import { sessionSlice } from './slice.js';

const { actions } = sessionSlice;

export function loadSessions(): Thunk {
  return withLoading(actions, async () => actions.sessionsLoaded((await api.getSessions()).items));
}

/** A refusal is thrown with no toast, for the form to show beside its fields. */
function change<Result>(work: () => Promise<Result>, success?: string): Thunk<Promise<Result>> {
  return async (dispatch) => {
    const result = await work();
    if (success) dispatch(toastsSlice.actions.shown({ tone: 'ok', text: success }));
    await Promise.all([dispatch(checkUser()), dispatch(loadSessions())]);
    return result;
  };
}

export const changePassword = (passwords: PasswordChange): Thunk =>
  change(() => api.postPassword(passwords), t('account.passwordChanged'));
export const acceptNotice = (version: string): Thunk =>
  withToasts(
    {},
    change(() => api.postNotice(version)),
  );
export const endSession = (id: string): Thunk =>
  withToasts(
    {},
    change(() => api.deleteSession(id)),
  );
export const endOtherSessions = (): Thunk => withToasts({}, change(api.deleteOtherSessions));

export const beginTotp =
  (password: string): Thunk<Promise<TotpEnrolment>> =>
  () =>
    api.postTotp(password);
export const disableTotp = (password: string): Thunk => change(() => api.postTotpDisable(password));

/** These two resolve to the recovery codes, which the store never holds. */
export const confirmTotp = (code: string): Thunk<Promise<string[]>> =>
  change(async () => (await api.postTotpConfirm(code)).recoveryCodes);
export const renewRecoveryCodes = (password: string): Thunk<Promise<string[]>> =>
  change(async () => (await api.postRecoveryCodes(password)).recoveryCodes);
