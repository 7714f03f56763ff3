import { Optional, Type } from '@sinclair/typebox';
import type { Channel } from '../../features/notifications/channel.js';
import type { Broker } from '../../links/mqtt/broker.js';
import { checkTopic } from '../../links/mqtt/topics.js';
import type { Notifier } from '../../model/api/notifications.js';
import { OneOf, settingsReader } from '../../model/schema.js';
import { jsonBodyOf } from './json-body.js';
import { mailChannel } from './mail.js';
import { ntfyChannel } from './ntfy.js';
import { webhookChannel } from './webhook.js';

const Text = Optional(Type.String());

const readSettings = settingsReader(
  Type.Object({
    ...{ url: Text, secret: Text, token: Text, username: Text, password: Text },
    ...{ caFile: Text, certFile: Text, keyFile: Text, keyPassphrase: Text },
    ...{ host: Text, from: Text, to: Text, topic: Text },
    format: OneOf(['standard', 'antihunter'], { default: 'standard' }),
    security: OneOf(['starttls', 'tls', 'none'], { default: 'starttls' }),
    port: Optional(Type.Integer({ minimum: 1, maximum: 65_535 })),
  }),
);

/** The topic is fixed: no name from the air becomes a level of it. */
function mqttChannel(topic: string, broker: Broker): Channel {
  checkTopic(topic);
  return {
    address: `${topic} at ${broker.address}`,
    send: (notification) =>
      broker.publish({ topic, payload: Buffer.from(jsonBodyOf(notification)), qos: 1, retain: false }),
  };
}

/** `form` holds a node's settings and credentials. Undefined while it has no address. */
export function openChannel(
  kind: Notifier['channel'],
  form: object,
  findBroker: () => Broker,
): Channel | undefined {
  const { url, host, topic, ...settings } = readSettings(form);
  switch (kind) {
    case 'webhook':
      return url ? webhookChannel({ ...settings, url }) : undefined;
    case 'ntfy':
      return url ? ntfyChannel({ ...settings, url }) : undefined;
    case 'mail':
      return host ? mailChannel({ ...settings, host }) : undefined;
    case 'mqtt':
      return topic ? mqttChannel(topic, findBroker()) : undefined;
  }
}
