import type {
  AccountChange,
  Invitation,
  NewUser,
  PasswordLink,
  SignInSettings,
} from '../../../../runtime/model/api/accounts.js';
import { t } from '../../../i18n/index.js';
import { getNotifiers } from '../../api/notifications.js';
import * as api from '../../api/users.js';
import { checkUser } from '../session/actions.js';
import type { Thunk } from '../store.js';
import { toastsSlice } from '../toasts/slice.js';
import { withLoading, withToasts } from '../wrappers.js';
import { usersSlice } from './slice.js';

const { actions } = usersSlice;

export function load(): Thunk {
  return withLoading(actions, async () => {
    const [users, settings, notifiers] = await Promise.all([
      api.getUsers(),
      api.getSettings(),
      getNotifiers(),
    ]);
    const mailers = notifiers.items.filter(({ channel }) => channel === 'mail');
    return actions.loaded({ accounts: users.items, settings, mailers });
  });
}

/** A refusal is thrown with no toast, for the form to show. Any change may touch the administrator's own account. */
function change<Result>(work: () => Promise<Result>, success?: string): Thunk<Promise<Result>> {
  return async (dispatch) => {
    const result = await work();
    if (success) dispatch(toastsSlice.actions.shown({ tone: 'ok', text: success }));
    await Promise.all([dispatch(load()), dispatch(checkUser())]);
    return result;
  };
}

type Change = Thunk<Promise<unknown>>;

export const add = (user: NewUser): Change => change(() => api.postUser(user), t('users.added'));
export const invite = (invitation: Invitation): Thunk<Promise<PasswordLink>> =>
  change(() => api.postInvitation(invitation));
export const edit = (username: string, edits: AccountChange): Change =>
  change(() => api.patchUser(username, edits), t('users.saved'));
export const saveSettings = (settings: SignInSettings): Change =>
  change(() => api.putSettings(settings), t('users.saved'));

export const makeLink = (username: string, mail: boolean): Thunk<Promise<PasswordLink>> =>
  withToasts({}, () => api.postLink(username, { mail }));
export const unlock = (username: string): Change =>
  withToasts(
    {},
    change(() => api.postUnlock(username), t('users.unlocked')),
  );
export const endSessions = (username: string): Change =>
  withToasts(
    {},
    change(() => api.deleteSessions(username), t('users.signedOut')),
  );
export const removeTotp = (username: string): Change =>
  withToasts(
    {},
    change(() => api.deleteTotp(username), t('users.saved')),
  );
export const remove = (username: string): Change =>
  withToasts(
    {},
    change(() => api.deleteUser(username), t('users.removed')),
  );
