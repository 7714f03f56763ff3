import { createHmac, hash } from 'node:crypto';

/** What a scanner sends for an address. Anyone can work it out, so it must be kept from disks and logs. */
export function hashOfAddress(mac: string): string {
  return hash('sha256', mac.toUpperCase().replace(/[:-]/g, ''));
}

/** Of `ibeacon:<uuid>:<major>:<minor>` or `eddystone:<namespace>:<instance>`. */
export function hashOfBeacon(beacon: string): string {
  return hash('sha256', beacon.toLowerCase());
}

export function pseudonymOf(secret: Buffer | string, deviceHash: string): string {
  return createHmac('sha256', secret).update(deviceHash).digest('hex');
}

/** Who is behind the hashes of a batch. They are given in lower case. */
export interface Identities {
  pseudonymOf(deviceHash: string): string;
  /** The entity of the enrolled tag whose address or beacon id has this hash. */
  tagOf(hash: string): string | undefined;
}

/** For where there is no site, and so no tag. */
export function secretIdentities(secret: Buffer | string): Identities {
  return { pseudonymOf: (deviceHash) => pseudonymOf(secret, deviceHash), tagOf: () => undefined };
}
