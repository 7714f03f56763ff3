// A new station device takes its settings as one JSON object, written over Bluetooth LE.
import { InputError } from '../../model/errors.js';

export const STATION_BLE = {
  service: '12c158d5-220f-4be9-b46a-a235f44c412a',
  characteristic: '85e4cb5a-4718-47e3-b363-b2d82655ee1e',
};

/** The longest value that a characteristic can have. */
const MAX_BYTES = 512;

export interface DeviceSettings {
  ssid: string;
  password: string;
  mqtt_host: string;
  mqtt_port: number;
  device_id: string;
  device_token: string;
  station_id: string;
}

export function encodeSettings(settings: DeviceSettings): Buffer {
  const bytes = Buffer.from(JSON.stringify(settings));
  if (bytes.length <= MAX_BYTES) return bytes;
  throw new InputError(
    'unsupported',
    `The settings are over ${MAX_BYTES} bytes: use a shorter broker address`,
  );
}
