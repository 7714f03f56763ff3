import { Optional, type Static, type TObject, type TSchema, Type } from '@sinclair/typebox';
import { EntityId, Name } from '../observation.js';
import { PresenceSettings, ZONES } from '../presence.js';
import { Dictionary, Nullable, OneOf, Shape, Time } from '../schema.js';

function ByZone<Value extends TSchema>(value: Value): TObject<{ near: Value; medium: Value; far: Value }> {
  return Shape({ near: value, medium: value, far: value });
}

export const Tally = Shape({
  devices: Type.Integer({ description: 'Distinct pseudonyms' }),
  detections: Type.Integer(),
  people: Type.Integer({ description: 'An estimate' }),
  meanRssi: Nullable(Type.Number()),
});
export type Tally = Static<typeof Tally>;

export const PresenceCount = Shape(
  {
    from: Time,
    to: { ...Time, description: 'Not included' },
    watched: Type.Boolean({ description: 'A scanner reported in this time. If not, 0 means unknown' }),
    total: Tally,
    zones: { ...ByZone(Tally), description: 'A device may be in several, so these may add up to more' },
  },
  { title: 'PresenceCount' },
);
export type PresenceCount = Static<typeof PresenceCount>;

export const TREND_STEPS = ['10min', 'hour', '3h', 'day'] as const;
export type TrendStep = (typeof TREND_STEPS)[number];

const scanner = Optional({ ...EntityId, description: 'Such as `scanner:hall`; all together if absent' });
const timeZone = Optional(Type.String({ maxLength: 64, description: "The site's own if absent" }));

export const NowQuery = Shape({ scanner });

export const CountQuery = Shape({
  from: Optional({ ...Time, description: '24 hours before `to` if absent' }),
  to: Optional({ ...Time, description: 'Not included; now if absent' }),
  scanner,
});
export type CountQuery = Static<typeof CountQuery>;

export const TrendQuery = Shape({
  ...CountQuery.properties,
  step: OneOf(TREND_STEPS, { default: 'hour' }),
  timeZone,
});
export type TrendQuery = Static<typeof TrendQuery>;

export const DetectionExportQuery = Shape({
  from: Optional(Time),
  to: Optional({ ...Time, description: 'Not included' }),
  scanner,
  zone: Optional(OneOf(ZONES)),
  timeZone,
});
export type DetectionExportQuery = Static<typeof DetectionExportQuery>;

/** Without the defaults, which would undo whatever a change leaves out. */
export const PresenceSettingsChange = Type.Partial(PresenceSettings, { title: 'PresenceSettingsChange' });
for (const setting of Object.values(PresenceSettingsChange.properties)) delete setting.default;

export const HeadCount = Shape({
  people: Type.Integer({ minimum: 1, maximum: 100_000 }),
  scanner,
  minutes: Type.Integer({
    minimum: 1,
    maximum: 60,
    default: 5,
    description: 'How far back to count devices',
  }),
});
export type HeadCount = Static<typeof HeadCount>;

export const HeadCountResult = Shape({
  devices: Type.Integer({ description: 'Heard in this run' }),
  devicesPerPerson: Type.Number({ description: 'The mean of the recent runs' }),
  runs: Type.Integer(),
});
export type HeadCountResult = Static<typeof HeadCountResult>;

export const SignalSpread = Shape({
  bins: Type.Array(Shape({ rssi: Type.Integer(), detections: Type.Integer() })),
});
export type SignalSpread = Static<typeof SignalSpread>;

export const Scanner = Shape(
  {
    entity: EntityId,
    name: Name,
    location: Optional(Name),
    state: OneOf(['scanning', 'quiet', 'silent', 'failing'], {
      description: '`quiet` has no heartbeat and has sent nothing lately: the room is empty, or it is off',
    }),
    detail: Optional(Type.String({ description: 'Why it is failing, and the fix' })),
    lastSeen: Nullable(Time),
    people: Nullable(Type.Integer({ description: 'In the last five minutes; null when that is not known' })),
  },
  { title: 'Scanner' },
);
export type Scanner = Static<typeof Scanner>;

export const TagSettings = Shape({
  name: Type.String({ minLength: 1, maxLength: 80 }),
  by: OneOf(['address', 'ibeacon', 'eddystone']),
  identifier: Type.String({
    maxLength: 80,
    description: "A MAC address; an iBeacon's `uuid:major:minor`; or an Eddystone `namespace:instance`",
  }),
});
export type TagSettings = Static<typeof TagSettings>;

export const Tag = Shape(
  { id: Type.String(), entity: EntityId, ...TagSettings.properties },
  { title: 'Tag' },
);
export type Tag = Static<typeof Tag>;

export const ScannerKey = Shape(
  { name: Type.String({ minLength: 1, maxLength: 80, pattern: '[^\\s.]' }), createdAt: Time },
  { title: 'ScannerKey' },
);
export type ScannerKey = Static<typeof ScannerKey>;

export const NewScannerKey = Shape({
  name: Type.String(),
  key: Type.String({ description: 'For `X-API-Key`. It is shown only now' }),
});
export type NewScannerKey = Static<typeof NewScannerKey>;

export const BatchReceipt = Shape({
  device_id: Type.String(),
  count: Type.Integer({ description: 'Sound detections' }),
  skipped: Dictionary(Type.Integer(), { description: 'The others, by cause' }),
});
export type BatchReceipt = Static<typeof BatchReceipt>;

export const CalibrationDevice = Shape({
  label: Type.String({ description: 'The start of its pseudonym, or the name of a tag' }),
  mean: Type.Number(),
  max: Type.Integer(),
  min: Type.Integer(),
  last: Type.Integer(),
  count: Type.Integer(),
  dwellMs: Type.Integer(),
});
export type CalibrationDevice = Static<typeof CalibrationDevice>;

export const ZoneCalibration = Shape(
  {
    state: OneOf(['idle', 'listening', 'done', 'failed']),
    scanner: Optional({ ...EntityId, description: "Absent for the gateway's own Bluetooth" }),
    startedAt: Optional(Time),
    endsAt: Optional(Time),
    batches: Optional(
      Shape(
        { received: Type.Integer(), wanted: Type.Integer() },
        {
          description:
            'A remote scanner sends one reading per device and batch. Enough end it before `endsAt`',
        },
      ),
    ),
    readings: Type.Integer(),
    devices: Type.Array(CalibrationDevice, { description: 'The strongest first' }),
    suggestion: Optional(Shape({ nearDbm: Type.Integer(), mediumDbm: Type.Integer() })),
    detail: Optional(Type.String({ description: 'Why it failed' })),
  },
  { title: 'ZoneCalibration' },
);
export type ZoneCalibration = Static<typeof ZoneCalibration>;
