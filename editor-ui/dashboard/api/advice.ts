import type { Advice } from '../../../runtime/model/api/advice.js';
import { request } from './client.js';

export const getAdvice = (site: string): Promise<Advice> =>
  request('GET', 'tracking/advice', { query: { site } });
