import type { Geofence, GeofenceSettings, Geometry } from '../../../runtime/model/geofence.js';
import { t } from '../../i18n/index.js';

/** A fence in the making. It has no `id` until it is saved, and no `geometry` until it is drawn. */
export type Draft = Omit<GeofenceSettings, 'geometry'> & Partial<Pick<Geofence, 'id' | 'geometry'>>;

const WEEK_S = 604_800;

/** The least and the most of each number. The node's form has no gateway to ask. */
export const RANGES = {
  radiusM: [0.1, 5_000_000],
  minAltitudeM: [-12_000, 100_000],
  maxAltitudeM: [-12_000, 100_000],
  dwellS: [0, WEEK_S],
  exitMarginM: [0, 100_000],
  enterDelayS: [0, WEEK_S],
  exitDelayS: [0, WEEK_S],
} as const;

export type NumberField = keyof typeof RANGES;

export const DEFAULTS: Pick<Draft, 'on' | 'level' | 'enabled'> = {
  on: ['enter', 'exit'],
  level: 'alert',
  enabled: true,
};

export function newDraft(number: number): Draft {
  return { name: t('fences.defaultName', { number }), ...DEFAULTS };
}

export function kindOf({ type }: Geometry): 'circle' | 'corridor' | 'polygon' {
  return type === 'Point' ? 'circle' : type === 'LineString' ? 'corridor' : 'polygon';
}

function isOutOfRange(draft: Draft, field: NumberField): boolean {
  const [least, most] = RANGES[field];
  const value = draft[field];
  if (value === undefined) return field === 'radiusM' && kindOf(draft.geometry!) !== 'polygon';
  return value < least || value > most;
}

/** Why the draft cannot be saved yet. */
export function problemOf(draft: Draft): string | undefined {
  if (!draft.geometry) return t('fences.drawFirst');
  if (!draft.name.trim()) return t('fences.nameMissing');
  if (draft.schedule?.windows.some(({ days, from, to }) => days.length === 0 || !from || !to))
    return t('fences.windowIncomplete');
  if ((draft.minAltitudeM ?? -Infinity) >= (draft.maxAltitudeM ?? Infinity))
    return t('fences.bandUpsideDown');
  const field = (Object.keys(RANGES) as NumberField[]).find((name) => isOutOfRange(draft, name));
  return field && t('fences.outOfRange', { field: t(`fences.field.${field}`) });
}

/** Of a draft that has no problem. What was left blank is left out. */
export function settingsOf(draft: Draft): GeofenceSettings {
  const entries = Object.entries({ ...draft, id: undefined, name: draft.name.trim() });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as GeofenceSettings;
}
