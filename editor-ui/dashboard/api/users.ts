import type {
  Account,
  AccountChange,
  Invitation,
  LinkRequest,
  NewUser,
  PasswordLink,
  SignInSettings,
} from '../../../runtime/model/api/accounts.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request } from './client.js';

const pathOf = (username: string): string => `users/${encodeURIComponent(username)}`;

export const getUsers = (): Promise<Page<Account>> => request('GET', 'users');
export const postUser = (body: NewUser): Promise<unknown> => request('POST', 'users', { body });
export const patchUser = (username: string, body: AccountChange): Promise<Account> =>
  request('PATCH', pathOf(username), { body });
export const deleteUser = (username: string): Promise<void> => request('DELETE', pathOf(username));
export const postUnlock = (username: string): Promise<void> => request('POST', `${pathOf(username)}/unlock`);
export const deleteTotp = (username: string): Promise<void> => request('DELETE', `${pathOf(username)}/totp`);
export const deleteSessions = (username: string): Promise<void> =>
  request('DELETE', `${pathOf(username)}/sessions`);
export const postLink = (username: string, body: LinkRequest): Promise<PasswordLink> =>
  request('POST', `${pathOf(username)}/link`, { body });
export const postInvitation = (body: Invitation): Promise<PasswordLink> =>
  request('POST', 'invitations', { body });

export const getSettings = (): Promise<SignInSettings> => request('GET', 'settings/sign-in');
export const putSettings = (body: SignInSettings): Promise<SignInSettings> =>
  request('PUT', 'settings/sign-in', { body });
