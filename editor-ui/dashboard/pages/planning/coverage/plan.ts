// What the viewer asks for. It is kept in the address, so that it survives a reload and can be shared.
import { ENVIRONMENTS, type Link, type Modem } from './model/link-budget.js';
import type { Datum } from './model/prediction.js';
import {
  MESHCORE_PRESETS,
  type MeshcorePreset,
  MESHTASTIC_REGIONS,
  meshtasticModem,
  type MeshtasticPreset,
  meshtasticPresetsIn,
  type MeshtasticRegion,
} from './model/presets.js';

/** The modem's three numbers count only when `mesh` is `custom`. */
export interface Settings extends Link {
  mesh: 'meshcore' | 'meshtastic' | 'custom';
  meshcorePreset: MeshcorePreset;
  region: MeshtasticRegion;
  meshtasticPreset: MeshtasticPreset;
  transmitterDatum: Datum;
  receiverDatum: Datum;
  receiverHeightM: number;
  useTerrain: 'on' | 'off';
  maxDistanceM: number;
  cellM: number;
  stepM: number;
}

export interface Origin {
  /** A device's id, or `lat,lon`. */
  at: string;
  heightM: number;
}

export interface Plan {
  origins: Origin[];
  settings: Settings;
}

export const MAX_ORIGINS = 8;
export const DEFAULT_MAST_M = 5;

export const DEFAULTS: Settings = {
  mesh: 'meshcore',
  meshcorePreset: 'USA/Canada',
  region: 'US',
  meshtasticPreset: 'Long Fast',
  ...MESHCORE_PRESETS['USA/Canada'],
  powerDbm: 22,
  gainDb: 3,
  environment: 'free',
  threshold: 'signal',
  leastSignalDbm: -97,
  transmitterDatum: 'ground',
  receiverDatum: 'ground',
  receiverHeightM: 1,
  useTerrain: 'on',
  maxDistanceM: 100_000,
  cellM: 90,
  stepM: 90,
};

type Limits = readonly [least: number, most: number];
export type NumberSetting = {
  [Key in keyof Settings]: Settings[Key] extends number ? Key : never;
}[keyof Settings];
export type ChoiceSetting = Exclude<keyof Settings, NumberSetting>;

const HEIGHT_LIMITS: Limits = [0, 10_000];
export const LIMITS: Record<NumberSetting, Limits> = {
  frequencyMhz: [100, 2500],
  bandwidthKhz: [7.8, 1625],
  spreadingFactor: [5, 12],
  powerDbm: [2, 30],
  gainDb: [-10, 20],
  leastSignalDbm: [-150, -50],
  receiverHeightM: HEIGHT_LIMITS,
  maxDistanceM: [500, 400_000],
  cellM: [30, 300],
  stepM: [30, 300],
};

export const CHOICES: Record<ChoiceSetting, readonly string[]> = {
  mesh: ['meshcore', 'meshtastic', 'custom'],
  meshcorePreset: Object.keys(MESHCORE_PRESETS),
  region: Object.keys(MESHTASTIC_REGIONS),
  meshtasticPreset: meshtasticPresetsIn('US'),
  environment: Object.keys(ENVIRONMENTS),
  threshold: ['signal', 'modem'],
  transmitterDatum: ['ground', 'sea'],
  receiverDatum: ['ground', 'sea'],
  useTerrain: ['on', 'off'],
};

const modemIn = ({ frequencyMhz, bandwidthKhz, spreadingFactor }: Modem): Modem => ({
  frequencyMhz,
  bandwidthKhz,
  spreadingFactor,
});

function modemOf(settings: Settings): Modem {
  if (settings.mesh === 'meshcore') return MESHCORE_PRESETS[settings.meshcorePreset];
  if (settings.mesh === 'meshtastic') return meshtasticModem(settings.region, settings.meshtasticPreset);
  return settings;
}

/** Sets the modem from the preset, which then is where custom values start from. */
function settled(settings: Settings): Settings {
  const fits = meshtasticPresetsIn(settings.region).includes(settings.meshtasticPreset);
  const allowed = fits ? settings : { ...settings, meshtasticPreset: DEFAULTS.meshtasticPreset };
  return { ...allowed, ...modemOf(allowed) };
}

function numberWithin(text: string | null | undefined, [least, most]: Limits): number | undefined {
  const value = text?.trim() ? Number(text) : NaN;
  return value >= least && value <= most ? value : undefined;
}

/** The first origin is `from` and `height`, the second `from2` and `height2`. */
const SUFFIXES = Array.from({ length: MAX_ORIGINS }, (_, index) => (index === 0 ? '' : String(index + 1)));

/** A value that is not allowed gives way to the default. */
export function readPlan(query: URLSearchParams): Plan {
  const numbers = Object.entries(LIMITS).map(([key, limits]) => [key, numberWithin(query.get(key), limits)]);
  const choices = Object.entries(CHOICES).map(([key, all]) => [
    key,
    all.find((one) => one === query.get(key)),
  ]);
  const given = Object.fromEntries(
    [...numbers, ...choices].filter(([, value]) => value !== undefined),
  ) as Partial<Settings>;
  const origins = SUFFIXES.flatMap((suffix) => {
    const from = query.get(`from${suffix}`);
    const heightM = numberWithin(query.get(`height${suffix}`), HEIGHT_LIMITS) ?? DEFAULT_MAST_M;
    return from ? [{ at: from, heightM }] : [];
  });
  return { origins, settings: settled({ ...DEFAULTS, ...given }) };
}

/** Every parameter of a plan, undefined where the default holds. */
export function queryOf({ origins, settings }: Plan): Record<string, string | undefined> {
  const unless = <Value>(usual: Value, value: Value): string | undefined =>
    value === usual ? undefined : String(value);
  const usual = settings.mesh === 'custom' ? DEFAULTS : { ...DEFAULTS, ...modemIn(settings) };
  const query: Record<string, string | undefined> = {};
  for (const [index, suffix] of SUFFIXES.entries()) {
    const { at, heightM = DEFAULT_MAST_M } = origins[index] ?? {};
    query[`from${suffix}`] = at;
    query[`height${suffix}`] = unless(DEFAULT_MAST_M, heightM);
  }
  for (const key of Object.keys(DEFAULTS) as (keyof Settings)[])
    query[key] = unless(usual[key], settings[key]);
  return query;
}
