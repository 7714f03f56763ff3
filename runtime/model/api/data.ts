import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { Nullable, OneOf, Shape, Time } from '../schema.js';

export const DATA_KINDS = [
  'readings',
  'positions',
  'sightings',
  'messages',
  'events',
  'identities',
  'packets',
  'hourly',
  'daily',
  'hourlyCounts',
  'dailyCounts',
  'inventory',
  'alarms',
  'commands',
  'deliveries',
] as const;
export type DataKind = (typeof DATA_KINDS)[number];

/** Tracks and targets take no room to speak of, so they are only exported. */
export const EXPORT_KINDS = [...DATA_KINDS, 'tracks', 'targets'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export const DataUsage = Shape(
  {
    kind: OneOf(DATA_KINDS),
    rows: Type.Integer(),
    bytes: Type.Integer({ description: 'Estimated from the newest rows, with their indexes' }),
    oldest: Nullable(Time),
    newest: Nullable(Time),
    retentionDays: Type.Number(),
    exportable: Type.Boolean(),
    prunable: Type.Boolean(),
  },
  { title: 'DataUsage' },
);
export type DataUsage = Static<typeof DataUsage>;

export const DataOverview = Shape({
  bytes: Type.Integer({ description: 'What the database uses now' }),
  maxBytes: Type.Integer(),
  countedAt: { ...Time, description: 'When `kinds` was counted. A large store keeps its counts for a while' },
  kinds: Type.Array(DataUsage),
});
export type DataOverview = Static<typeof DataOverview>;

export const ExportQuery = Shape({
  from: Optional(Time),
  to: Optional(Time),
  entity: Optional({ ...EntityId, description: 'For tracks only' }),
  namespace: Optional({ ...Name, description: 'For tracks only' }),
});
export type ExportQuery = Static<typeof ExportQuery>;

export const Pruning = Shape({ before: { ...Time, description: 'Only what is strictly older goes' } });

export const PrunePreview = Shape({ rows: Type.Integer() });
export type PrunePreview = Static<typeof PrunePreview>;

export const PruneResult = Shape({
  rows: Type.Integer({ description: 'How many this request removed' }),
  done: Type.Boolean({ description: 'False if it ran out of time: send it again' }),
});
export type PruneResult = Static<typeof PruneResult>;
