import { Optional, type Static, Type } from '@sinclair/typebox';
import { Json, Observation } from '../observation.js';
import { Dictionary, OneOf, Shape, Time } from '../schema.js';
import { pagingFields } from './page.js';

export const FrameQuery = Shape({
  source: Optional(Type.String({ description: 'The id of a source' })),
  topic: Optional(Type.String({ maxLength: 256, description: 'Text that the topic contains' })),
  problems: Optional(Type.Boolean({ description: 'Only rejected and skipped frames' })),
  code: Optional(Type.String({ maxLength: 64, description: 'Only frames with this problem' })),
  ...pagingFields,
});
export type FrameQuery = Static<typeof FrameQuery>;

export const FrameProblem = Shape({
  outcome: OneOf(['rejected', 'skipped']),
  code: Type.String(),
  message: Type.String(),
});
export type FrameProblem = Static<typeof FrameProblem>;

export const FrameSummary = Shape({
  seq: Type.Integer(),
  time: Time,
  source: Type.String(),
  topic: Type.String(),
  bytes: Type.Integer(),
  problem: Optional(FrameProblem),
});
export type FrameSummary = Static<typeof FrameSummary>;

export const FrameDetail = Shape({
  ...FrameSummary.properties,
  payloadHex: Type.String({ description: 'Only the start, when the frame was too large' }),
  protocol: Optional(Type.String({ description: 'The running decoder that could read it' })),
  decoded: Optional(Dictionary(Json)),
  observations: Type.Array(Observation, { description: 'Those that this frame was the first to bring' }),
});
export type FrameDetail = Static<typeof FrameDetail>;
