import type {
  Account,
  Credentials,
  LinkPurpose,
  OpenSession,
  PasswordChange,
  RecoveryCodes,
  ResetRequest,
  Session,
  SignInForm,
  TotpEnrolment,
  UserPreferences,
} from '../../../runtime/model/api/accounts.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request, requestOnce } from './client.js';

export const getForm = (): Promise<SignInForm> => requestOnce('GET', 'auth/form');
export const postLogin = (body: Credentials): Promise<Session> => requestOnce('POST', 'auth/login', { body });
export const postReset = (body: ResetRequest): Promise<void> => requestOnce('POST', 'auth/reset', { body });
export const postLink = (token: string): Promise<LinkPurpose> =>
  requestOnce('POST', 'auth/link', { body: { token } });
export const postLinkUse = (token: string, password: string): Promise<void> =>
  requestOnce('POST', 'auth/link/use', { body: { token, password } });

export const postLogout = (): Promise<void> => request('POST', 'auth/logout');
export const getAccount = (): Promise<Account> => request('GET', 'auth/account');
export const postPassword = (body: PasswordChange): Promise<void> =>
  request('POST', 'auth/password', { body });
export const postNotice = (version: string): Promise<void> =>
  request('POST', 'auth/notice', { body: { version } });

export const getPreferences = (): Promise<UserPreferences> => request('GET', 'auth/preferences');
export const putPreferences = (body: UserPreferences): Promise<unknown> =>
  request('PUT', 'auth/preferences', { body });

export const getSessions = (): Promise<Page<OpenSession>> => request('GET', 'auth/sessions');
export const deleteSession = (id: string): Promise<void> =>
  request('DELETE', `auth/sessions/${encodeURIComponent(id)}`);
export const deleteOtherSessions = (): Promise<void> => request('DELETE', 'auth/sessions');

export const postTotp = (password: string): Promise<TotpEnrolment> =>
  request('POST', 'auth/totp', { body: { password } });
export const postTotpConfirm = (code: string): Promise<RecoveryCodes> =>
  request('POST', 'auth/totp/confirm', { body: { code } });
export const postTotpDisable = (password: string): Promise<void> =>
  request('POST', 'auth/totp/disable', { body: { password } });
export const postRecoveryCodes = (password: string): Promise<RecoveryCodes> =>
  request('POST', 'auth/totp/recovery-codes', { body: { password } });
