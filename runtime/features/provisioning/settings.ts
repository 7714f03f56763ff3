import { Optional, type Static, Type } from '@sinclair/typebox';
import type { Broker } from '../../links/mqtt/broker.js';
import { type NewDevice, Ssid, WifiPassword } from '../../model/api/provisioning.js';
import { InputError } from '../../model/errors.js';
import { settingsReader } from '../../model/schema.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { STATION_BLE } from '../../protocols/station/provisioning.js';
import { failed } from './failure.js';

const Uuid = Type.String({
  pattern: '^([0-9a-fA-F]{4}|[0-9a-fA-F]{8}(-?[0-9a-fA-F]{4}){3}-?[0-9a-fA-F]{12})$',
  examples: [STATION_BLE.service],
});

const Form = Type.Object({
  ssid: Optional(Ssid),
  password: Optional(WifiPassword),
  mqttHost: Optional(
    Type.String({ pattern: '^[\\w.:-]{1,253}$', examples: ['192.168.1.20', 'gateway.lan'] }),
  ),
  mqttPort: Optional(Type.Integer({ minimum: 1, maximum: 65535 })),
  serviceUuid: { ...Uuid, default: STATION_BLE.service },
  characteristicUuid: { ...Uuid, default: STATION_BLE.characteristic },
});

/** Those of one `field-ble-provision` node. */
export type ProvisioningSettings = Static<typeof Form> & { broker?: Broker };
export const readProvisioningSettings = settingsReader(Form);

export const TIMINGS = {
  /** To hear the device, to connect, and for each request. */
  requestMs: 15 * SECOND,
  authorizeMs: MINUTE,
  confirmMs: MINUTE,
  /** For a result that takes the device a while, as a list of networks does. */
  resultMs: 20 * SECOND,
  /** A result that has not been notified by now is read. */
  pollMs: SECOND,
  /** A device that has been silent for this long has gone. */
  silenceMs: 20 * SECOND,
  /** How often a candidate's signal is told. */
  refreshMs: SECOND,
};
export type Timings = typeof TIMINGS;

export interface Wifi {
  ssid: string;
  password: string;
}

/** The saved password goes only with the saved network. */
export function wifiFor({ ssid: asked, password, psk }: NewDevice, saved: ProvisioningSettings): Wifi {
  if (password !== undefined && psk !== undefined && password !== psk)
    throw new InputError('invalid', '`password` and `psk` differ: give one of them');
  const ssid = asked ?? saved.ssid;
  if (!ssid) throw failed('no_wifi', 'Name a Wi-Fi network, or set one in the "ble provision" node');
  return { ssid, password: password ?? psk ?? (ssid === saved.ssid ? saved.password : '') ?? '' };
}
