import type { Page } from '../../../runtime/model/api/page.js';
import type { IssuedToken, TokenState, WaitingDevice } from '../../../runtime/model/api/station.js';
import { request } from './client.js';

const waitingPath = (externalId: string): string => `station/waiting/${encodeURIComponent(externalId)}`;
const tokenPath = (id: string): string => `station/devices/${encodeURIComponent(id)}/token`;

export const getWaiting = (): Promise<Page<WaitingDevice>> => request('GET', 'station/waiting');
export const postAdoption = (externalId: string): Promise<void> =>
  request('POST', `${waitingPath(externalId)}/adopt`);
export const deleteWaiting = (externalId: string): Promise<void> =>
  request('DELETE', waitingPath(externalId));

export const getToken = (id: string): Promise<TokenState> => request('GET', tokenPath(id));
export const postToken = (id: string): Promise<IssuedToken> => request('POST', tokenPath(id));
export const deleteToken = (id: string): Promise<void> => request('DELETE', tokenPath(id));
