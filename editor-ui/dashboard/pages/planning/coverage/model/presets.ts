import type { Modem } from './link-budget.js';

const modem = (frequencyMhz: number, bandwidthKhz: number, spreadingFactor: number): Modem => ({
  frequencyMhz,
  bandwidthKhz,
  spreadingFactor,
});

/** By the names that MeshCore's apps give them. */
export const MESHCORE_PRESETS = {
  'USA/Canada': modem(910.525, 62.5, 7),
  'EU/UK (Narrow)': modem(869.618, 62.5, 8),
  'EU/UK (Deprecated)': modem(869.525, 250, 11),
  'EU 433MHz (Long Range)': modem(433.65, 250, 11),
  'EU 433MHz (Narrow)': modem(433.65, 62.5, 8),
  Australia: modem(915.8, 250, 10),
  'Australia (Mid)': modem(915.075, 125, 9),
  'Australia (Narrow)': modem(916.575, 62.5, 7),
  'Australia: QLD, SA, WA': modem(923.125, 62.5, 8),
  Brazil: modem(923.125, 62.5, 8),
  'Costa Rica': modem(910.525, 125, 11),
  'Czech Republic (Narrow)': modem(869.432, 62.5, 7),
  Hungary: modem(869.618, 62.5, 7),
  Netherlands: modem(869.618, 62.5, 7),
  'New Zealand (Narrow)': modem(917.375, 62.5, 7),
  'Portugal 433': modem(433.375, 62.5, 9),
  'Portugal 868': modem(869.618, 62.5, 7),
  Slovakia: modem(869.618, 62.5, 7),
  Switzerland: modem(869.618, 62.5, 8),
  'USA - Southern California': modem(927.875, 62.5, 7),
  'Vietnam (Narrow)': modem(920.25, 62.5, 8),
};
export type MeshcorePreset = keyof typeof MESHCORE_PRESETS;

/** The edges of each band in MHz, and the most power in dBm that the firmware sends there. */
export const MESHTASTIC_REGIONS = {
  US: [902, 928, 30],
  EU_868: [869.4, 869.65, 27],
  EU_433: [433, 434, 10],
  ANZ: [915, 928, 30],
  ANZ_433: [433.05, 434.79, 14],
  BR_902: [902, 907.5, 30],
  CN: [470, 510, 19],
  IN: [865, 867, 30],
  JP: [920.5, 923.5, 13],
  KR: [920, 923, 23],
  KZ_433: [433.075, 434.775, 10],
  KZ_863: [863, 868, 30],
  MY_433: [433, 435, 20],
  MY_919: [919, 924, 27],
  NP_865: [865, 868, 30],
  NZ_865: [864, 868, 36],
  PH_433: [433, 434.7, 10],
  PH_868: [868, 869.4, 14],
  PH_915: [915, 918, 24],
  RU: [868.7, 869.2, 20],
  SG_923: [917, 925, 20],
  TH: [920, 925, 27],
  TW: [920, 925, 27],
  UA_433: [433, 434.7, 10],
  UA_868: [868, 868.6, 14],
  LORA_24: [2400, 2483.5, 10],
} satisfies Record<string, [number, number, number]>;
export type MeshtasticRegion = keyof typeof MESHTASTIC_REGIONS;

const MESHTASTIC_PRESETS = {
  'Short Turbo': { bandwidthKhz: 500, spreadingFactor: 7 },
  'Short Fast': { bandwidthKhz: 250, spreadingFactor: 7 },
  'Short Slow': { bandwidthKhz: 250, spreadingFactor: 8 },
  'Medium Fast': { bandwidthKhz: 250, spreadingFactor: 9 },
  'Medium Slow': { bandwidthKhz: 250, spreadingFactor: 10 },
  'Long Turbo': { bandwidthKhz: 500, spreadingFactor: 11 },
  'Long Fast': { bandwidthKhz: 250, spreadingFactor: 11 },
  'Long Moderate': { bandwidthKhz: 125, spreadingFactor: 11 },
  'Long Slow': { bandwidthKhz: 125, spreadingFactor: 12 },
};
export type MeshtasticPreset = keyof typeof MESHTASTIC_PRESETS;

/** At 2.4 GHz every preset is this much wider. */
const WIDE_LORA_FACTOR = 3.25;

/** The channel's name picks a slot in the band. Its middle is within 0.4 dB of any of them. */
export function meshtasticModem(region: MeshtasticRegion, preset: MeshtasticPreset): Modem {
  const [lowMhz, highMhz] = MESHTASTIC_REGIONS[region];
  const { bandwidthKhz, spreadingFactor } = MESHTASTIC_PRESETS[preset];
  const widening = region === 'LORA_24' ? WIDE_LORA_FACTOR : 1;
  return modem(Math.round((lowMhz + highMhz) * 500) / 1000, bandwidthKhz * widening, spreadingFactor);
}

/** Those that fit in the region's band. */
export function meshtasticPresetsIn(region: MeshtasticRegion): MeshtasticPreset[] {
  const [lowMhz, highMhz] = MESHTASTIC_REGIONS[region];
  return (Object.keys(MESHTASTIC_PRESETS) as MeshtasticPreset[]).filter(
    (preset) => meshtasticModem(region, preset).bandwidthKhz <= Math.round((highMhz - lowMhz) * 1000),
  );
}

export function meshtasticPowerLimitDbm(region: MeshtasticRegion): number {
  return MESHTASTIC_REGIONS[region][2];
}
