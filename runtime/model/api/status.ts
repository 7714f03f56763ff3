import { Optional, type Static, Type } from '@sinclair/typebox';
import { Dictionary, Nullable, OneOf, Shape, Time } from '../schema.js';

const Counts = Dictionary(Type.Integer());

export const Stats = Shape(
  {
    frames: Type.Integer({ description: 'Frames journalled since the site was created' }),
    observations: Counts,
    rejected: Dictionary(Type.Integer(), { description: 'Bad input, by cause' }),
    skipped: Dictionary(Type.Integer(), {
      description: 'Sound frames that could not be read in full, by cause',
    }),
    dropped: Dictionary(Type.Integer(), {
      description: 'What a full queue or table turned away, by its name',
    }),
    duplicates: Type.Integer({ description: 'Copies of observations that were already stored' }),
    framesPerMinute: Type.Array(Type.Integer(), { description: 'The last 60 minutes, oldest first' }),
  },
  { title: 'Stats' },
);
export type Stats = Static<typeof Stats>;

export const SourceStatus = Shape(
  {
    id: Type.String(),
    name: Type.String(),
    address: Type.String({ description: 'What it listens on or connects to, without credentials' }),
    topics: Type.Array(Type.String()),
    radio: Optional(Type.String({ description: 'Its protocol, when it is a radio' })),
    state: OneOf(['connecting', 'connected', 'silent', 'disconnected']),
    detail: Optional(Type.String({ description: 'The cause, when it is not connected' })),
    lastFrameAt: Nullable(Time),
    framesPerMinute: Type.Integer({ description: 'Frames in the last 60 seconds' }),
  },
  { title: 'SourceStatus' },
);
export type SourceStatus = Static<typeof SourceStatus>;

export const SiteInfo = Shape({
  name: Type.String(),
  version: Type.String(),
  demo: Type.Boolean(),
  editorPath: Optional(Type.String({ description: 'Relative to the dashboard' })),
  storage: Shape({ bytes: Type.Integer(), maxBytes: Type.Integer(), historyDays: Type.Number() }),
  map: Shape({
    offlineTiles: Type.Boolean({ description: 'Whether `/api/v1/map/tiles.pmtiles` exists' }),
    tileUrl: Type.String({ description: 'Used only when a viewer switches online tiles on' }),
    tileAttribution: Type.String(),
  }),
});
export type SiteInfo = Static<typeof SiteInfo>;
