import type {
  Candidate,
  DeviceDetails,
  Network,
  NewDevice,
} from '../../../../runtime/model/api/provisioning.js';

/** What has been typed. It holds the password, so it lives in the wizard's elements and nowhere else. */
export interface Draft {
  name: string;
  zone: string;
  ssid: string;
  password: string;
}

/** What an Improv device has said of itself. */
export interface Inspection extends Partial<DeviceDetails> {
  state: 'asking' | 'answered' | 'failed';
}

export function networkOf({ ssid }: Draft, inspection?: Inspection): Network | undefined {
  return inspection?.networks?.find((network) => network.ssid === ssid);
}

/** Without a password, the gateway uses its saved one for its saved network, and none for another. */
export function requestFor(
  { externalId, method }: Candidate,
  { name, zone, ssid, password }: Draft,
): NewDevice {
  return {
    externalId,
    ssid,
    password: password || undefined,
    ...(method === 'station' && { name, location: zone }),
  };
}
