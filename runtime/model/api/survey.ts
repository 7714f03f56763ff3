import { Optional, type Static, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { Latitude, Longitude, OneOf, Shape, Tagged, Time } from '../schema.js';

const Count = Type.Integer({ minimum: 0 });
const place = { lat: Latitude, lon: Longitude };

export const PointRequest = Shape(
  {
    entity: EntityId,
    ...place,
    forS: Type.Integer({ minimum: 1, maximum: 900, default: 30, description: 'How long to record' }),
  },
  { title: 'SurveyPointRequest' },
);
export type PointRequest = Static<typeof PointRequest>;

export const WalkRequest = Shape({ entity: EntityId, from: Time, to: Time }, { title: 'SurveyWalkRequest' });
export type WalkRequest = Static<typeof WalkRequest>;

export const UploadQuery = Shape({
  name: Type.Array(Name, { maxItems: 2, default: [], description: 'Of each file, for messages' }),
  splitAt: Optional(
    Type.Integer({ minimum: 1, description: 'For two files, one after the other: the bytes in the first' }),
  ),
});
export type UploadQuery = Static<typeof UploadQuery>;

export const Omission = Shape({
  cause: OneOf([
    'bad_row',
    'unknown_receiver',
    'ambiguous_receiver',
    'impossible_rssi',
    'not_direct',
    'poor_fix',
    'no_fix',
    'over_limit',
  ]),
  count: Optional(Count),
  examples: Type.Array(Type.String()),
});
export type Omission = Static<typeof Omission>;

const part = {
  id: Name,
  addedAt: Time,
  by: Name,
  signals: Count,
  receivers: Count,
  places: Type.Array(Shape(place), { description: 'Where the sender was, thinned for a map' }),
  omissions: Type.Array(Omission),
};

export const SurveyPart = Tagged(
  'kind',
  [
    Shape({ ...part, kind: Type.Literal('point'), ...WalkRequest.properties, recording: Type.Boolean() }),
    Shape({ ...part, kind: Type.Literal('walk'), ...WalkRequest.properties }),
    Shape({ ...part, kind: Type.Literal('file'), names: Type.Array(Name) }),
  ],
  { title: 'SurveyPart' },
);
export type SurveyPart = Static<typeof SurveyPart>;

export const ReceiverFit = Shape({
  id: EntityId,
  samples: Count,
  offsetDb: Type.Number(),
  exponent: Type.Number(),
  rssiAt1M: Type.Number(),
  residualDb: Type.Number(),
  plot: Type.Array(Shape({ distanceM: Type.Number(), rssi: Type.Number() }), {
    description: 'Some of its samples',
  }),
  doubt: Optional(OneOf(['few_samples', 'not_fading', 'scattered'])),
  movedM: Optional(Type.Number({ description: 'Since it was surveyed, if that is enough to matter' })),
});
export type ReceiverFit = Static<typeof ReceiverFit>;

export const Accuracy = Shape({
  medianM: Type.Number(),
  p90M: Type.Number(),
  coverage: Type.Number({ description: 'The share of estimates whose radius held the true position' }),
});
export type Accuracy = Static<typeof Accuracy>;

export const CrossCheck = Shape(
  {
    stretches: Type.Integer({ description: 'The points and stretches of track that were held out' }),
    before: Accuracy,
    after: Accuracy,
  },
  { description: 'With no calibration, and with one that was fitted without the place under test' },
);
export type CrossCheck = Static<typeof CrossCheck>;

export const SurveyFit = Shape(
  {
    id: Name,
    receivers: Type.Array(ReceiverFit),
    unplaced: Type.Array(EntityId, { description: 'Receivers left out for want of a position' }),
    unfitted: Type.Array(EntityId, { description: 'Receivers that heard it from too few places' }),
    check: Optional(CrossCheck),
  },
  { title: 'SurveyFit' },
);
export type SurveyFit = Static<typeof SurveyFit>;

export const CalibrationStatus = Shape(
  {
    proposed: Optional(SurveyFit),
    inUse: Optional(Shape({ fit: SurveyFit, appliedAt: Time, by: Name })),
  },
  { title: 'CalibrationStatus' },
);
export type CalibrationStatus = Static<typeof CalibrationStatus>;
