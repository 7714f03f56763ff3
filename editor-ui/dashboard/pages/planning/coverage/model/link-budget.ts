/** A LoRa channel. Its coding rate changes the time on air, and hardly the reach. */
export interface Modem {
  frequencyMhz: number;
  bandwidthKhz: number;
  spreadingFactor: number;
}

export const ENVIRONMENTS = {
  free: { exponent: 2, clutterDb: 0 },
  suburban: { exponent: 2.2, clutterDb: 6 },
  urban: { exponent: 2.3, clutterDb: 10 },
  indoor: { exponent: 2.7, clutterDb: 18 },
};
export type Environment = keyof typeof ENVIRONMENTS;

export interface Link extends Modem {
  powerDbm: number;
  gainDb: number;
  environment: Environment;
  /** What counts as covered: `leastSignalDbm`, or whatever the modem can decode. */
  threshold: 'signal' | 'modem';
  leastSignalDbm: number;
}

const THERMAL_NOISE_DBM_PER_HZ = -174;
const NOISE_FIGURE_DB = 6;
export const FADE_MARGIN_DB = 10;

/** From −7.5 dB at spreading factor 7 to −20 dB at 12. */
export function leastSnrDb(spreadingFactor: number): number {
  return 10 - 2.5 * spreadingFactor;
}

export function sensitivityDbm({ bandwidthKhz, spreadingFactor }: Modem): number {
  const noiseDbm = THERMAL_NOISE_DBM_PER_HZ + 10 * Math.log10(bandwidthKhz * 1000) + NOISE_FIGURE_DB;
  return noiseDbm + leastSnrDb(spreadingFactor);
}

/** The weakest signal that counts as covered. One that the modem cannot decode never does. */
export function thresholdDbm(link: Link): number {
  const sensitivity = sensitivityDbm(link);
  return link.threshold === 'signal'
    ? Math.max(link.leastSignalDbm, sensitivity)
    : sensitivity + FADE_MARGIN_DB;
}

/** The loss that a path may have. */
export function budgetDb(link: Link): number {
  return link.powerDbm + link.gainDb - thresholdDbm(link);
}

export function lossAtOneMetreDb(frequencyMhz: number): number {
  return 32.44 + 20 * Math.log10(frequencyMhz) - 60;
}

/** The loss over a path with no ground in its way. */
export function distanceLossDb({ frequencyMhz, environment }: Link, distanceM: number): number {
  const { exponent, clutterDb } = ENVIRONMENTS[environment];
  return lossAtOneMetreDb(frequencyMhz) + 10 * exponent * Math.log10(Math.max(1, distanceM)) + clutterDb;
}

/** Where distance alone uses up the budget. */
export function rangeM(link: Link): number {
  return 10 ** ((budgetDb(link) - distanceLossDb(link, 1)) / (10 * ENVIRONMENTS[link.environment].exponent));
}
