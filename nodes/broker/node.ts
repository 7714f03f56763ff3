import { Optional, type Static, Type } from '@sinclair/typebox';
import type { Broker } from '../../runtime/links/mqtt/broker.js';
import { EmbeddedBroker, type EmbeddedBrokerOptions } from '../../runtime/links/mqtt/embedded-broker.js';
import { ExternalBroker } from '../../runtime/links/mqtt/external-broker.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { brokers } from '../shared/config-nodes.js';
import { defineNode, keepFor } from '../shared/define-node.js';
import { worldwideId } from '../shared/installation.js';
import type { NodeRed } from '../shared/node-red.js';
import { governingSite } from './governing-site.js';
import { asResource } from './kept-broker.js';

const text = Optional(Type.String());
const Settings = Type.Object({
  mode: OneOf(['embedded', 'external'], { default: 'embedded' }),
  host: Type.String({ default: '127.0.0.1' }),
  port: Type.Integer({ minimum: 1, maximum: 65535, default: 1883 }),
  allowAnonymous: Type.Boolean({ default: false }),
  url: Type.String({ default: '' }),
  protocolVersion: Type.Unsafe<4 | 5>({ type: 'integer', enum: [4, 5], default: 4 }),
  clientId: Type.String(),
  verifyCertificate: Type.Boolean({ default: true }),
  tlsPort: Type.Integer({ minimum: 1, maximum: 65535, default: 8883 }),
  ...{ tlsCertFile: text, tlsKeyFile: text, tlsPassphrase: text },
  ...{ caFile: text, certFile: text, keyFile: text, keyPassphrase: text, username: text, password: text },
});
const readSettings = settingsReader(Settings);

function mqttsOf(settings: Static<typeof Settings>): EmbeddedBrokerOptions['tls'] {
  const {
    tlsPort: port,
    tlsCertFile: certFile,
    tlsKeyFile: keyFile,
    tlsPassphrase: keyPassphrase,
  } = settings;
  return certFile || keyFile ? { port, certFile, keyFile, keyPassphrase } : undefined;
}

function createBroker(settings: Static<typeof Settings>): Broker {
  if (settings.mode === 'embedded') return new EmbeddedBroker({ ...settings, tls: mqttsOf(settings) });
  const { caFile, certFile, keyFile, keyPassphrase, verifyCertificate: verify } = settings;
  return new ExternalBroker({ ...settings, tls: { caFile, certFile, keyFile, keyPassphrase, verify } });
}

export default function register(RED: NodeRed): void {
  defineNode(
    RED,
    'field-broker',
    (node, config) => {
      const given: Record<string, unknown> =
        (config.mode || 'default') === 'default'
          ? { ...RED.settings.fieldstation?.broker }
          : { ...config, ...node.credentials };
      // The broker knows a saved session by this id.
      given.clientId ||= worldwideId(RED, node);
      const settings = readSettings(given);
      // Two nodes that describe the same embedded broker share it.
      const identity = settings.mode === 'embedded' ? { ...settings, clientId: '' } : settings;
      const { resource, key } = keepFor(node, 'broker', identity, () =>
        asResource(createBroker(settings), RED.log, () => governingSite(RED)),
      );
      brokers.offer(node, { key, broker: resource.broker });
    },
    {
      username: { type: 'text' },
      password: { type: 'password' },
      keyPassphrase: { type: 'password' },
      tlsPassphrase: { type: 'password' },
    },
  );
}
