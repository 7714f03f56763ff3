import { Optional, type Static, type TBoolean, Type } from '@sinclair/typebox';
import { Claim, CLOUD_CHANNELS } from '../cloud.js';
import { OneOf, Shape, Time } from '../schema.js';

const permission = (description: string): TBoolean => Type.Boolean({ default: false, description });

export const CloudPermissions = Shape({
  sharePrivate: permission('What came over private channels is sent too'),
  shareWithoutConsent: permission('Meshtastic packets without `ok_to_mqtt` are sent too'),
  allowDestructive: permission('The cloud may send commands that are destructive, or for administrators'),
  allowFactoryReset: permission('`station_reset` resets every smart-home device'),
  allowAdmins: permission("The cloud's owners and admins sign in as administrators"),
});
export type CloudPermissions = Static<typeof CloudPermissions>;

export const CloudStatus = Shape(
  {
    state: OneOf(['off', 'connecting', 'unclaimed', 'connected', 'disconnected'], {
      description: '`unclaimed` has reached the cloud and waits for an owner; `connected` is authenticated',
    }),
    detail: Optional(
      Type.String({ description: 'Why the last connection ended, until one is authenticated' }),
    ),
    address: Optional(Type.String()),
    claimed: Type.Boolean(),
    claimedAt: Optional(Time),
    connectedAt: Optional(Time),
    retryAt: Optional(Time),
    stationName: Optional(Type.String()),
    waiting: Type.Integer({ description: 'Events in the outbox' }),
    oldestWaitingAt: Optional(Time),
    withheld: Type.Integer({ description: 'Events kept local for privacy since the link started' }),
    channels: Type.Array(OneOf(CLOUD_CHANNELS), { description: 'Those that are on' }),
    methods: Type.Array(Type.String(), { description: 'Those that flows answer' }),
    permissions: Optional(CloudPermissions),
  },
  { title: 'CloudStatus' },
);
export type CloudStatus = Static<typeof CloudStatus>;

export const ClaimCode = Shape({
  ...Claim.properties,
  qr: Type.Array(Type.String(), { description: 'The rows of the QR code, with `1` for a dark module' }),
});
export type ClaimCode = Static<typeof ClaimCode>;
