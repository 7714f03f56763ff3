import { type Static, Type } from '@sinclair/typebox';
import { Nullable, OneOf, Shape, Time } from '../schema.js';

const Text = Type.Optional(Type.String());
const Day = Type.Optional(Type.String({ description: 'YYYY-MM-DD' }));
const Count = Type.Integer({ minimum: 0 });

export const Aircraft = Shape(
  {
    nNumber: Type.String({ description: 'With its N' }),
    serial: Text,
    modeS: Type.Optional(Type.String({ description: 'Six hexadecimal digits' })),
    make: Text,
    model: Text,
    modelCode: Text,
    engineCode: Text,
    year: Text,
    registrantType: Text,
    owner: Text,
    street: Text,
    street2: Text,
    zip: Text,
    city: Text,
    state: Text,
    region: Text,
    county: Text,
    country: Text,
    lastActionOn: Day,
    issuedOn: Day,
    airworthyOn: Day,
    expiresOn: Day,
    certification: Text,
    aircraftType: Text,
    engineType: Text,
    status: Text,
    fractional: Text,
    uniqueId: Text,
    kitMake: Text,
    kitModel: Text,
  },
  { title: 'Aircraft', description: '`street`, `street2` and `zip` are for operators. Codes are the FAA’s' },
);
export type Aircraft = Static<typeof Aircraft>;

export const AircraftMatches = Shape({
  loaded: Type.Boolean({ description: 'False while there is no registry to look in' }),
  total: Count,
  matches: Type.Array(Shape({ by: OneOf(['serial', 'nNumber', 'modeS']), aircraft: Aircraft })),
});
export type AircraftMatches = Static<typeof AircraftMatches>;

/** What a maker declared to the FAA about a Remote ID serial number. It names no owner. */
export const Declaration = Shape({
  make: Text,
  model: Text,
  series: Text,
  trackingNumber: Text,
  status: Text,
});
export type Declaration = Static<typeof Declaration>;

export const OnlineAnswer = Shape({
  outcome: OneOf(['off', 'not_a_serial', 'answered', 'failed']),
  declarations: Type.Array(Declaration),
  cause: Text,
});
export type OnlineAnswer = Static<typeof OnlineAnswer>;

export const OnlineSettings = Shape({
  enabled: Type.Boolean(),
  url: Type.String({ maxLength: 400 }),
});
export type OnlineSettings = Static<typeof OnlineSettings>;

export const RegistrySummary = Shape({
  rows: Count,
  skippedRows: Count,
  partialRows: Count,
  importedAt: Time,
  newestActionOn: Day,
});
export type RegistrySummary = Static<typeof RegistrySummary>;

export const ImportProgress = Shape({
  phase: OneOf(['receiving', 'reading', 'indexing']),
  bytes: Count,
  totalBytes: Type.Integer({ minimum: 0, description: 'Of this phase; 0 when it is not known' }),
  rows: Count,
});
export type ImportProgress = Static<typeof ImportProgress>;

export const RegistryStatus = Shape({
  loaded: Nullable(RegistrySummary),
  importing: Nullable(ImportProgress),
  failure: Nullable(
    Shape({ code: Type.String(), message: Type.String() }, { description: 'Why the last import failed' }),
  ),
  maxUploadBytes: Count,
  online: OnlineSettings,
});
export type RegistryStatus = Static<typeof RegistryStatus>;
