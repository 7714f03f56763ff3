import { randomBytes } from 'node:crypto';
import { notificationOf } from '../../../runtime/features/notifications/notification.js';

export const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`;

export const alarmChange = (id, change = 'raised', alarm = {}) => ({
  id: `${id}.${change}`,
  change,
  time: 1_700_000_000_000,
  alarm: {
    ...{ id, key: id, level: 'alert', message: `Message of ${id}`, raisedAt: 1_700_000_000_000 },
    ...{ active: change !== 'cleared', acknowledged: false, ...alarm },
  },
});

export const notification = (payload) => notificationOf(payload, { nameOf: () => undefined });

export const sendBy = (channel, payload: unknown = alarmChange('a')) =>
  channel.send(notification(payload), new AbortController().signal);

export const answerWith =
  (status, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end();
