import type {
  Delivery,
  DeliveryQuery,
  Notifier,
  TestResult,
} from '../../../runtime/model/api/notifications.js';
import type { Page } from '../../../runtime/model/api/page.js';
import { request } from './client.js';

export const getNotifiers = (): Promise<Page<Notifier>> => request('GET', 'notifiers');
export const postTest = (id: string): Promise<TestResult> =>
  request('POST', `notifiers/${encodeURIComponent(id)}/test`);
export const getDeliveries = (query: DeliveryQuery): Promise<Page<Delivery>> =>
  request('GET', 'deliveries', { query });
