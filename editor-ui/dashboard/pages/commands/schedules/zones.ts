/** Browsers still give the old spelling. */
const respelt = (zone: string): string => (zone === 'Europe/Kiev' ? 'Europe/Kyiv' : zone);

export const viewersZone = (): string => respelt(Intl.DateTimeFormat().resolvedOptions().timeZone);

export const zonesWith = (zone: string): string[] =>
  [...new Set([zone, 'UTC', ...Intl.supportedValuesOf('timeZone').map(respelt)])].sort();

export const zoneLabel = (zone: string): string => zone.replaceAll('_', ' ');
