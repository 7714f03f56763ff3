/** Under the sensitivity of any radio. */
const WEAKEST_DBM = -160;

/** Radios report 0 or more when they have no reading. */
export const isPossibleRssi = (rssi: number): boolean => rssi < 0 && rssi >= WEAKEST_DBM;

/** A strong LoRa transmitter over open ground: the level at 1 m, and the path-loss exponent. */
const FAR = { rssiAt1M: -10, exponent: 2.5 };
/** The same transmitter among buildings. */
const NEAR = { rssiAt1M: -20, exponent: 3.5 };
/** BLE and Wi-Fi receivers hear nothing weaker. */
const LONG_RANGE_DBM = -105;
const MIN_RANGE_M = 10;

const rangeM = (rssi: number, { rssiAt1M, exponent }: typeof FAR): number =>
  10 ** ((rssiAt1M - rssi) / (10 * exponent));

/** How far away a transmitter of unknown kind may be. */
export const longestRangeM = (rssi: number): number => Math.max(MIN_RANGE_M, rangeM(rssi, FAR));

/** How far away it probably is, if only a long-range radio could have heard it; otherwise 0. */
export const evidentRangeM = (rssi: number): number => (rssi < LONG_RANGE_DBM ? rangeM(rssi, NEAR) : 0);
