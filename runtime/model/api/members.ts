import { Optional, type Static, Type } from '@sinclair/typebox';
import { Nullable, OneOf, Shape, Tagged } from '../schema.js';

export const MAX_MEMBERS = 200;

const CloudUserId = Type.String({ minLength: 1, maxLength: 128 });
const StationName = Type.String({ maxLength: 200 });
const PasswordHash = Nullable(Type.String({ maxLength: 512 }));

/** Here and in the messages, a cloud may add fields of its own. */
const CloudUser = Type.Object({
  cloudUserId: CloudUserId,
  email: Type.String({ maxLength: 254 }),
  name: Optional(Nullable(Type.String({ maxLength: 200 }))),
  role: OneOf(['owner', 'admin', 'member']),
  stationPasswordHash: Optional(PasswordHash),
});
export type CloudUser = Static<typeof CloudUser>;

export const IdentityMessage = Tagged('type', [
  Type.Object({
    type: Type.Literal('identity_sync'),
    users: Type.Array(CloudUser, { maxItems: MAX_MEMBERS }),
    stationName: Optional(Nullable(StationName)),
    ownerId: Optional(Nullable(CloudUserId)),
  }),
  Type.Object({ type: Type.Literal('station_renamed'), name: StationName }),
  Type.Object({ type: Type.Literal('member_added'), user: CloudUser }),
  Type.Object({ type: Type.Literal('member_updated'), user: CloudUser }),
  Type.Object({ type: Type.Literal('member_removed'), cloudUserId: CloudUserId }),
  Type.Object({
    type: Type.Literal('station_password_changed'),
    cloudUserId: CloudUserId,
    stationPasswordHash: PasswordHash,
  }),
]);
export type IdentityMessage = Static<typeof IdentityMessage>;

export const Member = Shape(
  {
    cloudUserId: CloudUserId,
    email: CloudUser.properties.email,
    name: Type.String(),
    role: CloudUser.properties.role,
    signIn: OneOf(['allowed', 'lapsed', 'no_password', 'unusable_password', 'unusable_email', 'name_taken'], {
      description: 'Whether they can sign in here, or else why not',
    }),
  },
  { title: 'Member', description: 'Someone whom the cloud names as belonging to the station' },
);
export type Member = Static<typeof Member>;
