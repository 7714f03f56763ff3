import { Optional, type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape, Time } from '../schema.js';
import { ROLES } from './accounts.js';

/** A `script` token acts with a role. Any other works only on the routes that name its kind as their scope. */
export const TOKEN_KINDS = ['script', 'ingest', 'scanner', 'device', 'agent'] as const;
export type TokenKind = (typeof TOKEN_KINDS)[number];

const identity = {
  kind: OneOf(TOKEN_KINDS),
  name: Type.String({
    maxLength: 128,
    pattern: '^[\\p{L}\\p{N}]([^\\p{C}]*[^\\p{C}\\s])?$',
    examples: ['Nightly backup', 'station:esp32-a1b2c3'],
    description: "Unique within its kind. For a device, the device's entity id",
  }),
  role: Optional(OneOf(ROLES, { description: "Only for a script, and at most its maker's" })),
};

export const TokenRequest = Shape({
  ...identity,
  expiresInDays: Optional(Type.Integer({ minimum: 1, maximum: 3650 })),
});
export type TokenRequest = Static<typeof TokenRequest>;

export const TokenInfo = Shape(
  {
    ...identity,
    maker: Optional(Type.String()),
    createdAt: Time,
    expiresAt: Optional(Time),
    expired: Type.Boolean(),
    lastUsedAt: Optional(Time),
  },
  { title: 'TokenInfo' },
);
export type TokenInfo = Static<typeof TokenInfo>;

export const NewToken = Shape({
  ...TokenInfo.properties,
  token: Type.String({ description: 'Shown only here' }),
});
export type NewToken = Static<typeof NewToken>;
