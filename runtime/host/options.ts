import { Optional, type Static, Type } from '@sinclair/typebox';
import { Password } from '../model/api/accounts.js';
import { OneOf } from '../model/schema.js';
import { port, text, toggle } from '../support/option-schemas.js';

/** Each is a flag, such as `--mqtt-port`, and a variable, such as `FIELDSTATION_MQTT_PORT`. */
export const StartOptions = Type.Object({
  data: Optional(text('DIR', 'Where the database and the flows live (default: ~/.fieldstation)')),
  host: Type.String({
    ...text('ADDRESS', 'Where the pages and the embedded broker listen'),
    default: '127.0.0.1',
  }),
  port: port(1880, 'The port of the dashboard, API and editor'),
  mqttPort: port(1883, 'The port of the embedded broker'),
  tlsCert: Optional(text('FILE', 'A PEM certificate chain, which switches on HTTPS and MQTTS')),
  tlsKey: Optional(text('FILE', 'Its private key')),
  httpsPort: port(8443, 'The port of HTTPS, to which --port then redirects'),
  mqttsPort: port(8883, "The embedded broker's port for TLS"),
  hsts: toggle('Tell browsers to insist on HTTPS for this host name for 180 days'),
  trustProxy: Type.Array(Type.String(), {
    default: [],
    maxItems: 100,
    title: 'ADDRESS',
    description: 'A proxy whose forwarded headers count: an address, a range or "loopback" (repeatable)',
  }),
  mqttUsername: Optional(
    text('NAME', 'The user that devices give the embedded broker, or that we give an external one'),
  ),
  mqttPassword: Optional(text('PASSWORD', "That user's password")),
  mqttAnonymous: toggle('Let other machines use the embedded broker without a password'),
  broker: Optional(text('URL', 'Use this external broker: mqtt://, mqtts://, ws:// or wss://')),
  brokerVersion: Type.Unsafe<4 | 5>({
    type: 'integer',
    enum: [4, 5],
    default: 4,
    title: '4|5',
    description: 'MQTT 3.1.1 (4) or 5',
  }),
  brokerCa: Optional(text('FILE', "The CA that signed the external broker's certificate")),
  brokerCert: Optional(text('FILE', 'Our client certificate')),
  brokerKey: Optional(text('FILE', 'Its private key')),
  radio: Type.Array(Type.String(), {
    default: [],
    maxItems: 32,
    title: 'PROTOCOL:ADDRESS',
    description: 'A radio, such as meshtastic:/dev/ttyUSB0 or meshcore:tcp://192.168.1.20 (repeatable)',
  }),
  receiveOnly: toggle('Send nothing through any radio'),
  adoptDevices: toggle('Adopt every smart-home device that connects, without asking'),
  cloud: Optional(text('URL', 'Link to this cloud or relay, such as wss://cloud.example.org')),
  adminPassword: Optional(
    Type.String({ ...Password, title: 'PASSWORD', description: 'Sets the password of the user admin' }),
  ),
  apiToken: Optional(
    Type.String({
      minLength: 8,
      pattern: '^[!-~]+$',
      title: 'TOKEN',
      description: "An administrator's bearer token",
    }),
  ),
  secretKey: Optional(text('KEY', 'The key that encrypts stored secrets, in place of a file')),
  secretKeyFile: Optional(text('FILE', 'The file of that key (default: credentials.key in the data folder)')),
  logLevel: {
    ...OneOf(['error', 'warn', 'info', 'debug'], { default: 'warn', description: "Node-RED's log level" }),
    title: 'LEVEL',
  },
  onlinePalette: toggle('Let the editor list and install nodes from the internet'),
  demo: toggle('Run a simulated site, in a throw-away folder unless --data is given'),
});
export type StartOptions = Static<typeof StartOptions>;
