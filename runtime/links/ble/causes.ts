import type { AdapterState } from '@stoprocent/noble';
import type { BluetoothReport } from '../../model/api/provisioning.js';
import type { LinkStatus } from '../link.js';

const CAUSES: Partial<Record<AdapterState, string>> = {
  unsupported: 'There is no Bluetooth LE adapter: plug one in, or give a container the host network',
  poweredOff: 'Bluetooth is off: run "rfkill unblock bluetooth" and "bluetoothctl power on"',
  unauthorized:
    'No permission to use Bluetooth: run "sudo setcap cap_net_raw,cap_net_admin+eip $(readlink -f $(which node))" and restart',
};

export const NO_ANSWER = 'The Bluetooth adapter does not answer: replug it, or restart the machine';

export function statusOf(state: AdapterState): LinkStatus {
  if (state === 'poweredOn') return { state: 'connected' };
  const detail = CAUSES[state];
  return detail ? { state: 'disconnected', detail } : { state: 'connecting' };
}

export function withCause(status: LinkStatus): BluetoothReport {
  const [cause] = Object.entries(CAUSES).find(([, detail]) => detail === status.detail) ?? [];
  return { ...status, cause: cause as BluetoothReport['cause'] };
}

/** A device that wants pairing shows it by refusing a request, by ignoring it, or by hanging up. */
export const PAIRING_HINT = 'if it needs a PIN, pair it with the system first';
