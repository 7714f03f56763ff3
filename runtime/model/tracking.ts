import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityFilter } from './entity-filter.js';
import { EntityId, Name } from './observation.js';
import { Latitude, Longitude, Nullable, OneOf, Shape, Time } from './schema.js';

export const METHODS = ['filter', 'centroid', 'antihunter'] as const;
export type Method = (typeof METHODS)[number];

/** One direct reception, as the engine takes it. */
export interface Signal {
  time: number;
  target: string;
  receiver: string;
  rssi: number;
}

/** A signal whose sender's position is known. */
export interface SurveySample extends Signal {
  lat: number;
  lon: number;
}

export interface Estimate {
  /** Of the newest signal that went into it. */
  time: number;
  target: string;
  lat: number;
  lon: number;
  /** The 95% radius. */
  accuracyM: number;
  /** Those that heard it lately, the strongest first. */
  receivers: string[];
}

export const Receiver = Shape({ id: EntityId, lat: Latitude, lon: Longitude });
export type Receiver = Static<typeof Receiver>;

export const TrackingSite = Shape(
  {
    id: Type.String({ description: 'The id of one of its receivers; it may change as they do' }),
    spacingM: Type.Number({ description: 'The usual distance between neighbouring receivers' }),
    receivers: Type.Array(
      Shape({
        ...Receiver.properties,
        lastHeardAt: Nullable(Time),
        offsetDb: Type.Number({ description: 'How much louder than the others it reports' }),
        surveyed: Type.Boolean(),
      }),
    ),
    exponent: Type.Number({ description: 'Of the path loss' }),
    trust: Type.Number({
      minimum: 0,
      maximum: 1,
      description: 'How far the filter relies on what it has learnt, rather than on the centroid',
    }),
  },
  { title: 'TrackingSite', description: 'Receivers that are near enough to work together' },
);
export type TrackingSite = Static<typeof TrackingSite>;

export const TrackingRequest = Shape(
  {
    targets: EntityFilter,
    forS: Optional(Type.Number({ minimum: 1, maximum: 31_536_000, description: 'Absent means for good' })),
  },
  { title: 'TrackingRequest' },
);
export type TrackingRequest = Static<typeof TrackingRequest>;

export const TrackingRun = Shape(
  { id: Name, targets: EntityFilter, startedAt: Time, endsAt: Optional(Time), by: Optional(Name) },
  { title: 'TrackingRun' },
);
export type TrackingRun = Static<typeof TrackingRun>;

export const TrackingStatus = Shape(
  {
    methods: Type.Array(OneOf(METHODS), {
      description: 'Of the running track nodes; empty if there is none',
    }),
    runs: Type.Array(TrackingRun),
    sites: Type.Array(TrackingSite),
    unplaced: Type.Array(EntityId, { description: 'Receivers that hear directly, but have no position' }),
  },
  { title: 'TrackingStatus' },
);
export type TrackingStatus = Static<typeof TrackingStatus>;
