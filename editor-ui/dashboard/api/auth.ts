import type { Credentials, PasswordChange, Session, User } from '../../../runtime/model/api/accounts.js';
import { request } from './client.js';

export const postLogin = (body: Credentials): Promise<Session> => request('POST', 'auth/login', { body });
export const postLogout = (): Promise<void> => request('POST', 'auth/logout');
export const postPassword = (body: PasswordChange): Promise<void> =>
  request('POST', 'auth/password', { body });
export const getUser = (): Promise<User> => request('GET', 'auth/me');
