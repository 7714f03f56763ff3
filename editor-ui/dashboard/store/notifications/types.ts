import type { Delivery, DeliveryQuery, Notifier } from '../../../../runtime/model/api/notifications.js';
import type { Loading } from '../loading.js';

export type DeliveryFilter = Omit<DeliveryQuery, 'limit' | 'cursor'>;

export interface Notifications {
  notifiers: Notifier[];
  /** One page, newest first. */
  deliveries: Delivery[];
  next: string | null;
}

export interface NotificationsState extends Loading {
  /** Null until the first answer. */
  latest: Notifications | null;
}
