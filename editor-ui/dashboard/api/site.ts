import type { SiteInfo } from '../../../runtime/model/api/status.js';
import { request } from './client.js';

export const getSite = (): Promise<SiteInfo> => request('GET', 'site');
