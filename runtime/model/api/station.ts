import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Json, Name } from '../observation.js';
import { Dictionary, Nullable, OneOf, Shape, Time } from '../schema.js';

export const MAX_STATION_ID_LENGTH = 128;

export const ExternalId = Type.String({
  pattern: '^[^/+#\\u0000-\\u001f\\u007f]+$',
  maxLength: MAX_STATION_ID_LENGTH,
  description: "The id in the device's topics",
  examples: ['a4cf12b3c5d6'],
});

export const Device = Shape(
  {
    id: EntityId,
    externalId: ExternalId,
    name: Type.String(),
    type: Nullable({ ...Name, description: 'Null until its handshake' }),
    location: Nullable({ ...Name, description: 'Its zone' }),
    status: OneOf(['online', 'offline']),
    state: Dictionary(Json),
    capabilities: Type.Array(Name, { description: "Its type's state keys, and any others that it reports" }),
    firmwareVersion: Nullable(Name),
    lastHeartbeatAt: Nullable(Type.String({ description: 'When it was last heard, in ISO 8601' })),
  },
  { title: 'Device' },
);
export type Device = Static<typeof Device>;

export const DeviceType = Shape(
  {
    id: Name,
    category: OneOf(['sensor', 'actuator']),
    capabilities: Type.Array(Name, { description: 'Its state keys' }),
    commands: Type.Array(Name),
    events: Type.Array(Name),
    periodic: Type.Boolean({ description: 'It reports by the clock, not when something happens' }),
  },
  { title: 'DeviceType' },
);
export type DeviceType = Static<typeof DeviceType>;

export const Placement = Shape({
  name: Optional(Type.String({ maxLength: 80 })),
  zone: Optional(Type.String({ maxLength: 80 })),
});
export type Placement = Static<typeof Placement>;

export const WaitingDevice = Shape(
  {
    externalId: ExternalId,
    type: Optional(Name),
    firmwareVersion: Optional(Name),
    firstSeen: Time,
    lastSeen: Time,
  },
  { title: 'WaitingDevice', description: 'A device that has been heard, and that nobody has adopted' },
);
export type WaitingDevice = Static<typeof WaitingDevice>;

export const TokenState = Shape({ issuedAt: Nullable({ ...Time, description: 'Null if it has no token' }) });
export type TokenState = Static<typeof TokenState>;

export const IssuedToken = Shape({ token: Type.String({ description: 'It is shown only here' }) });
export type IssuedToken = Static<typeof IssuedToken>;
