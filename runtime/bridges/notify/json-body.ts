import type { Notification } from '../../features/notifications/notification.js';

/** What a webhook and MQTT send. `type`, `timestamp` and `data` are as Standard Webhooks recommends. */
export function jsonBodyOf({ id, type, time, change, observation, ...summary }: Notification): string {
  const timestamp = new Date(time).toISOString();
  return JSON.stringify({ id, type, timestamp, ...summary, data: change ?? observation ?? {} });
}
