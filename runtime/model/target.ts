import { Optional, type Static, Type } from '@sinclair/typebox';
import { Fix } from './entity.js';
import { EntityId, Name } from './observation.js';
import { Latitude, Longitude, OneOf, Shape, Time } from './schema.js';

export const TARGET_STATUSES = ['active', 'tracking', 'resolved'] as const;
export type TargetStatus = (typeof TARGET_STATUSES)[number];

export const SURROUNDINGS = ['open', 'suburban', 'indoor', 'dense_indoor', 'industrial'] as const;

export const HINDRANCES = [
  'no_detectors',
  'occupied',
  'unreachable',
  'silent',
  'busy',
  'no_tracker',
  'unplaced',
  'unheard',
  'too_few',
] as const;

export const Hindrance = Shape(
  { code: OneOf(HINDRANCES), detector: Optional(EntityId), detail: Optional(Type.String()) },
  { description: 'Why a search has no result, or a poorer one' },
);
export type Hindrance = Static<typeof Hindrance>;

const place = { lat: Optional(Latitude), lon: Optional(Longitude) };

export const Contributor = Shape({
  id: EntityId,
  reports: Type.Integer(),
  rssi: Type.Number({ description: 'dBm, as last reported' }),
  ...place,
});
export type Contributor = Static<typeof Contributor>;

export const FirmwareResult = Shape(
  {
    ...place,
    uncertaintyM: Optional(Type.Number({ minimum: 0, description: 'Meant as a 50% radius' })),
    confidence: Optional(Type.Number()),
    nodes: Optional(Type.Number()),
  },
  { description: "The detectors' own result. It has no place if fewer than three with GPS took part" },
);
export type FirmwareResult = Static<typeof FirmwareResult>;

export const Search = Shape(
  {
    startedAt: Time,
    endsAt: { ...Time, description: 'When the detectors are to stop measuring' },
    endedAt: Optional(Time),
    forS: Type.Integer(),
    by: Optional(Name),
    coordinator: Optional(EntityId),
    commandId: Optional(Type.String()),
    detectors: Type.Array(Contributor, { description: 'Those that heard it, the strongest first' }),
    estimate: Optional(Fix),
    firmware: Optional(FirmwareResult),
    apartM: Optional(Type.Number({ description: "From the estimate to the firmware's result" })),
    hindrances: Type.Array(Hindrance),
  },
  { title: 'Search', description: 'One timed attempt to locate a target' },
);
export type Search = Static<typeof Search>;

const details = {
  name: Type.String({ maxLength: 80 }),
  notes: Type.String({ maxLength: 2000 }),
  tags: Type.Array(Type.String({ minLength: 1, maxLength: 40 }), { maxItems: 32, uniqueItems: true }),
};
const someDetails = Type.Partial(Type.Object(details)).properties;

export const Target = Shape(
  {
    id: { ...EntityId, description: "Its device's id" },
    mac: Type.String(),
    ...details,
    status: OneOf(TARGET_STATUSES),
    createdAt: Time,
    updatedAt: Time,
    search: Optional(Search),
  },
  { title: 'Target' },
);
export type Target = Static<typeof Target>;

export const NewTarget = Shape(
  { entity: Optional(EntityId), mac: Optional(Name), ...someDetails },
  { title: 'NewTarget', description: 'Give `entity` or `mac`' },
);
export type NewTarget = Static<typeof NewTarget>;

export const TargetChange = Shape(
  { ...someDetails, status: Optional(OneOf(['active', 'resolved'])) },
  { title: 'TargetChange' },
);
export type TargetChange = Static<typeof TargetChange>;

export const SearchRequest = Shape(
  {
    forS: Type.Integer({ minimum: 10, maximum: 600, default: 60 }),
    environment: Optional(OneOf(SURROUNDINGS, { description: "For the firmware's own result" })),
  },
  { title: 'SearchRequest' },
);
export type SearchRequest = Static<typeof SearchRequest>;
