// The numbers of Improv Wi-Fi over Bluetooth LE, revision 2.4.
import type { Capability } from '../../model/api/provisioning.js';

const uuid = (last: number): string => `00467768-6228-2272-4663-27747826800${last}`;

export const IMPROV = {
  service: uuid(0),
  state: uuid(1),
  error: uuid(2),
  command: uuid(3),
  result: uuid(4),
  capabilities: uuid(5),
};

/** Advertised with the state and the capabilities, except by revision 1.0. */
export const SERVICE_DATA = { short: '4677', full: '00004677-0000-1000-8000-00805f9b34fb' };

export const STATE = { needsAuthorization: 1, authorized: 2, provisioning: 3, provisioned: 4 } as const;
export const ERROR = { none: 0, badFrame: 1, unknownCommand: 2, cannotJoin: 3, notAuthorized: 4 } as const;
export const COMMAND = { wifi: 1, identify: 2, info: 3, networks: 4 } as const;

const CAPABILITY_BITS: Record<Capability, number> = { identify: 1, info: 2, networks: 4 };

export function capabilitiesOf(bits: number): Capability[] {
  return (Object.keys(CAPABILITY_BITS) as Capability[]).filter((name) => bits & CAPABILITY_BITS[name]);
}

export function bitsOf(capabilities: Capability[]): number {
  return capabilities.reduce((bits, name) => bits | CAPABILITY_BITS[name], 0);
}

export function readServiceData(data: Buffer): { state: number; capabilities: Capability[] } | undefined {
  return data.length < 2 ? undefined : { state: data[0]!, capabilities: capabilitiesOf(data[1]!) };
}
