import { networkInterfaces } from 'node:os';

export const listensEverywhere = (host: string): boolean => host === '0.0.0.0' || host === '::';
export const inUrl = (host: string): string => (host.includes(':') ? `[${host}]` : host);

/** The address that another machine would use. */
export function reachableHost(host: string): string {
  if (!listensEverywhere(host)) return inUrl(host);
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((address) => address?.family === 'IPv4' && !address.internal)?.address ?? '127.0.0.1';
}
