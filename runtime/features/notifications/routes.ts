import { Delivery, DeliveryQuery, Notifier, TestResult } from '../../model/api/notifications.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';
import { listDeliveries } from './delivery-log.js';

export const notificationRoutes = ({ notifiers, store }: Site): Route[] => [
  route(
    {
      method: 'get',
      path: '/notifiers',
      summary: 'List the running notify nodes',
      role: 'operator',
      reply: Page(Notifier),
    },
    async () => onlyPage(await Promise.all([...notifiers.values()].map((notifier) => notifier.describe()))),
  ),
  route(
    {
      method: 'post',
      path: '/notifiers/{id}/test',
      summary: 'Send a test notification at once',
      role: 'operator',
      reply: TestResult,
    },
    ({ params: { id } }) => (notifiers.get(id) ?? notFound(`notifier ${id}`)).test(),
  ),
  route(
    {
      method: 'get',
      path: '/deliveries',
      summary: 'List notifications and what became of them, newest first',
      role: 'operator',
      query: DeliveryQuery,
      reply: Page(Delivery),
    },
    ({ query }) => listDeliveries(store.reader, query),
  ),
];
