import { type Static, type TInteger, Type } from '@sinclair/typebox';
import { Shape } from './schema.js';

export const ZONES = ['near', 'medium', 'far'] as const;
export type Zone = (typeof ZONES)[number];

export const SCANNERS = 'scanner';
/** A passer-by is `anon:<pseudonym>`. It has sightings, and never becomes a device. */
export const PASSERS_BY = 'anon';

export const scannerEntity = (id: string): string => `${SCANNERS}:${id}`;
export const isScanner = (entity: string | undefined): boolean => !!entity?.startsWith(`${SCANNERS}:`);
export const isPasserBy = (entity: string | undefined): boolean => !!entity?.startsWith(`${PASSERS_BY}:`);

const threshold = (fallback: number, description: string): TInteger =>
  Type.Integer({ minimum: -127, maximum: -1, default: fallback, description });

export const PresenceSettings = Shape(
  {
    nearDbm: threshold(-60, 'This and stronger is near'),
    mediumDbm: threshold(-75, 'Weaker than this is far'),
    devicesPerPerson: Type.Number({ minimum: 0.1, maximum: 20, default: 1.5 }),
    timeZone: Type.String({ maxLength: 64, description: "Where days begin; at first, the machine's own" }),
    scannerTimeZone: Type.String({
      maxLength: 64,
      default: 'Europe/Madrid',
      description: 'For times that a scanner sends without an offset',
    }),
    rotationDays: Type.Integer({
      minimum: 1,
      maximum: 31,
      default: 1,
      description: 'How long a device keeps its pseudonym',
    }),
  },
  { title: 'PresenceSettings' },
);
export type PresenceSettings = Static<typeof PresenceSettings>;
export type Thresholds = Pick<PresenceSettings, 'nearDbm' | 'mediumDbm'>;

export function zoneOf(rssi: number, { nearDbm, mediumDbm }: Thresholds): Zone {
  return rssi >= nearDbm ? 'near' : rssi >= mediumDbm ? 'medium' : 'far';
}

/** Halves go to the even number, as on the scanners' own server. */
export function peopleOf(devices: number, devicesPerPerson: number): number {
  if (devices === 0) return 0;
  const exact = devices / devicesPerPerson;
  return Math.max(1, exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact));
}
