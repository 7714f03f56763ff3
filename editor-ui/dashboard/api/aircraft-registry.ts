import type {
  AircraftMatches,
  OnlineAnswer,
  OnlineSettings,
  RegistryStatus,
} from '../../../runtime/model/api/aircraft-registry.js';
import { request } from './client.js';

const PATH = 'aircraft-registry';

export const getRegistry = (): Promise<RegistryStatus> => request('GET', PATH);
export const deleteRegistry = (): Promise<void> => request('DELETE', PATH);
export const postImport = (body: Blob): Promise<RegistryStatus> =>
  request('POST', `${PATH}/import`, { body });
export const deleteImport = (): Promise<void> => request('DELETE', `${PATH}/import`);
export const putOnline = (body: OnlineSettings): Promise<void> => request('PUT', `${PATH}/online`, { body });
export const getMatches = (id: string): Promise<AircraftMatches> =>
  request('GET', `${PATH}/matches`, { query: { id } });
export const getDeclarations = (id: string): Promise<OnlineAnswer> =>
  request('GET', `${PATH}/declarations`, { query: { id } });
