import { MAX_NAME_LENGTH } from '../../../model/observation.js';
import { type Column, nameColumn } from '../../../support/table/column.js';
import { numberColumn, numberWithin } from '../../../support/table/numbers.js';
import { TIME_COLUMN as time } from '../../../support/table/times.js';

const RECEIVER_NAMES = [
  'receiver',
  'receiver_id',
  'receiver_name',
  'rx',
  'rx_id',
  'gateway',
  'gateway_id',
  'scanner',
  'scanner_id',
  'anchor',
  'anchor_id',
  'sensor',
  'sensor_id',
  'station',
  'приймач',
];
const TARGET_NAMES = [
  'target',
  'target_id',
  'tag',
  'tag_id',
  'transmitter',
  'tx',
  'tx_id',
  'beacon',
  'beacon_id',
  'entity',
  'device',
  'device_id',
  'mac',
  'mac_address',
  'ціль',
];
const RSSI_NAMES = [
  'rssi',
  'rssi_dbm',
  'rssi_db',
  'rss',
  'rx_rssi',
  'signal_strength',
  'signal',
  'dbm',
  'сигнал',
];

/** Wide, because it is for the engine to count the impossible values. */
const MAX_DB = 999;

/** Decimal degrees, with a sign or with the letter of a hemisphere. */
function degreesColumn(names: string[], max: number, positive: string, negative: string): Column<number> {
  const lettered = new RegExp(`^([${positive}${negative}])(.+)$|^(.+)([${positive}${negative}])$`, 'i');
  const read = (cell: string): number => {
    const [, prefix, after, before, suffix] = lettered.exec(cell) ?? [];
    const digits = (after ?? before ?? cell).trim().replace(/°$/, '').trimEnd();
    const letter = (prefix ?? suffix)?.toUpperCase();
    return (letter === negative ? -1 : 1) * numberWithin(digits, letter ? 0 : -max, max);
  };
  return { names, reader: () => read };
}

const target = nameColumn(TARGET_NAMES, MAX_NAME_LENGTH);

export const PLACE = {
  lat: degreesColumn(['lat', 'latitude', 'lat_deg', 'latitude_deg', 'широта'], 90, 'N', 'S'),
  lon: degreesColumn(
    ['lon', 'longitude', 'lng', 'long', 'lon_deg', 'longitude_deg', 'довгота'],
    180,
    'E',
    'W',
  ),
};

export const RECEIVER = {
  id: nameColumn(['id', ...RECEIVER_NAMES, 'node', 'node_id', 'name', 'назва'], MAX_NAME_LENGTH),
  ...PLACE,
};

export const SIGNAL = {
  time,
  target,
  receiver: nameColumn(RECEIVER_NAMES, MAX_NAME_LENGTH),
  rssi: numberColumn(RSSI_NAMES, -MAX_DB, MAX_DB, /dBm?$/i),
};

export const FIX = { time, target, ...PLACE };
