import { Optional, type Static, Type } from '@sinclair/typebox';
import { port, text, toggle } from '../support/option-schemas.js';

export const RELAY_PORT = 1890;

/** Each is a flag, such as `--tls-key`, and a variable, such as `FIELDSTATION_RELAY_TLS_KEY`. */
export const RelayOptions = Type.Object({
  data: Type.String({ ...text('DIR', 'Where the claims live'), default: '~/.fieldstation-relay' }),
  host: Type.String({ ...text('ADDRESS', 'Where it listens'), default: '127.0.0.1' }),
  port: port(RELAY_PORT, 'The port for stations and the API'),
  token: Optional(
    Type.String({
      minLength: 16,
      pattern: '^[!-~]+$',
      title: 'TOKEN',
      description: "The owner's bearer token (default: generated once)",
    }),
  ),
  tlsCert: Optional(text('FILE', 'Serve HTTPS with this certificate chain')),
  tlsKey: Optional(text('FILE', 'Its private key')),
  behindProxy: toggle("Take a caller's address from X-Forwarded-For"),
});
export type RelayOptions = Static<typeof RelayOptions>;
