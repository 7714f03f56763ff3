import { Optional, type Static, Type } from '@sinclair/typebox';
import { DroneFacts } from './drone.js';
import { EntityId, fixFields, identityFields, Json, Name, signalFields } from './observation.js';
import { Dictionary, Latitude, Longitude, Nullable, OneOf, Shape, Time } from './schema.js';

export const Fix = Shape({ ...fixFields, time: Time });
export type Fix = Static<typeof Fix>;

export const Reception = Shape({
  ...signalFields,
  time: Time,
  lost: Optional(Type.Boolean({ description: 'The receiver has since said that it lost the drone' })),
});
export type Reception = Static<typeof Reception>;

const alias = Type.String({ maxLength: 80 });
const tags = Type.Array(Type.String({ minLength: 1, maxLength: 40 }), { maxItems: 32, uniqueItems: true });
const fixedPosition = Shape({ lat: Latitude, lon: Longitude, altitudeM: Optional(Type.Number()) });
const expectedPeriodS = Type.Number({
  minimum: 1,
  maximum: 31_536_000,
  description: 'Overrides the learnt period',
});
const coverageM = Type.Number({
  minimum: 1,
  maximum: 50_000,
  description: 'How far it hears. The map draws it',
});
export const MESH_ROLES = ['repeater', 'room', 'companion', 'sensor'] as const;
export type MeshRole = (typeof MESH_ROLES)[number];
const roleOverride = OneOf(MESH_ROLES, { description: 'Takes the place of the reported `role`' });

export const CardLine = Shape({
  source: OneOf(['metric', 'token']),
  ref: Type.String({
    ...Name,
    description: 'A metric, or the token `status`, `last_seen` or `age_s`. Empty for a blank line',
  }),
  label: Type.String({ maxLength: 80 }),
});
export type CardLine = Static<typeof CardLine>;

export const Card = Shape(
  {
    lines: Optional(Type.Array(CardLine, { maxItems: 4 })),
    color: Optional(Type.String({ pattern: '^#([0-9a-fA-F]{3}){1,2}$', examples: ['#2a9d8f'] })),
  },
  { description: "How the device's card looks. Without lines, the dashboard picks some of its values" },
);
export type Card = Static<typeof Card>;

/** What a person set. */
export const Profile = Shape({
  alias: Optional(alias),
  tags: Optional(tags),
  zone: Optional(alias),
  fixedPosition: Optional(fixedPosition),
  expectedPeriodS: Optional(expectedPeriodS),
  coverageM: Optional(coverageM),
  roleOverride: Optional(roleOverride),
  hidden: Optional(Type.Boolean()),
  card: Optional(Card),
});
export type Profile = Static<typeof Profile>;

export const ProfileChange = Shape(
  {
    alias: Optional(Nullable(alias)),
    tags: Optional(Nullable(tags)),
    zone: Optional(Nullable(alias)),
    fixedPosition: Optional(Nullable(fixedPosition)),
    expectedPeriodS: Optional(Nullable(expectedPeriodS)),
    coverageM: Optional(Nullable(coverageM)),
    roleOverride: Optional(Nullable(roleOverride)),
    hidden: Optional(Nullable(Type.Boolean())),
    card: Optional(Nullable(Card)),
  },
  { description: 'An absent property stays as it is; null clears it' },
);
export type ProfileChange = Static<typeof ProfileChange>;

export const Entity = Shape(
  {
    id: EntityId,
    namespace: Name,
    ...identityFields,
    name: Type.String({ description: 'The alias, else the reported name, else the native id' }),
    reportedName: Optional(Name),
    ...Profile.properties,
    tags,
    hidden: Type.Boolean(),
    position: Nullable({ ...Fix, description: 'The fixed position, else the latest fix' }),
    values: Dictionary(Json, { description: 'The latest value of each metric' }),
    units: Dictionary(Name),
    valueTimes: Dictionary(Time),
    heardBy: Type.Array(Reception, {
      description: 'The latest reception of each recent receiver, newest first',
    }),
    firstSeen: Time,
    lastSeen: Nullable(Time),
    lastLink: Optional(Type.String({ description: 'The input that last heard it' })),
    periodMs: Type.Number({ description: 'How often it is expected to report' }),
    status: OneOf(['online', 'late', 'offline', 'unknown']),
    lateAt: Nullable(Time),
    offlineAt: Nullable(Time),
    offlineSince: Optional({ ...Time, description: 'When it was announced as offline, if not heard since' }),
    drone: Optional(DroneFacts),
  },
  { title: 'Entity' },
);
export type Entity = Static<typeof Entity>;
