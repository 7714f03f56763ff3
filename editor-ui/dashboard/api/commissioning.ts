import type { ConfigRecord, ConfigVerdict } from '../../../runtime/model/api/commissioning.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request } from './client.js';

export const getConfigs = (entity: string): Promise<Page<ConfigRecord>> =>
  request('GET', 'commissioning/configs', { query: { entity } });
export const postConfig = (config: object): Promise<ConfigRecord> =>
  request('POST', 'commissioning/configs', { body: { config } });
export const postCheck = (config: object): Promise<ConfigVerdict> =>
  request('POST', 'commissioning/check', { body: { config } });
