import { Optional, type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape, Time } from '../schema.js';
import { pagingFields } from './page.js';

/** A running `field-notify` node. */
export const Notifier = Shape({
  id: Type.String(),
  name: Type.String(),
  channel: OneOf(['webhook', 'ntfy', 'mail', 'mqtt']),
  address: Type.String({ description: 'Where it sends, without any secret' }),
  state: OneOf(['unset', 'ok', 'failing', 'disabled'], {
    description: '`unset` has no address yet; `disabled` was told to stop',
  }),
  detail: Optional(Type.String({ description: 'Why it is failing or disabled' })),
  waiting: Type.Integer(),
  oldestWaitingAt: Optional(Time),
  lastDeliveredAt: Optional(Time),
});
export type Notifier = Static<typeof Notifier>;

export const Delivery = Shape({
  id: Type.String({ description: 'What the receiver sees; the same on every attempt' }),
  notifier: Type.String(),
  title: Type.String(),
  state: OneOf(['waiting', 'delivered', 'failed']),
  attempts: Type.Integer(),
  detail: Optional(Type.String({ description: 'The cause of the last failure' })),
  createdAt: Time,
  lastAttemptAt: Optional(Time),
});
export type Delivery = Static<typeof Delivery>;

export const DeliveryQuery = Shape({
  notifier: Optional(Type.String()),
  state: Optional(Delivery.properties.state),
  ...pagingFields,
});
export type DeliveryQuery = Static<typeof DeliveryQuery>;

export const TestResult = Shape({ delivered: Type.Boolean(), detail: Optional(Type.String()) });
export type TestResult = Static<typeof TestResult>;
