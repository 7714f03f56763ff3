// One spelling of each kind of id, for the table and for what is looked up in it.

/** Makers, labels and the FAA differ in spaces, hyphens and case. */
export const serialKey = (id: string): string => id.replace(/[\s-]/g, '').toUpperCase();

export const nNumberKey = (id: string): string => `N${serialKey(id).replace(/^N/, '')}`;

/** A Mode S code is written as six hexadecimal or eight octal digits. */
export function modeSKey(id: string): string | undefined {
  if (/^[0-7]{8}$/.test(id)) return parseInt(id, 8).toString(16).padStart(6, '0').toUpperCase();
  return /^[\dA-F]{6}$/i.test(id) ? id.toUpperCase() : undefined;
}

/** Nothing for a drone that is known only by its MAC address, whose digits would name an unrelated owner. */
export function broadcastIdOf(idOrEntity: string): string {
  const id = idOrEntity.trim().replace(/^drone:/, '');
  return /^(?:[\dA-F]{2}[:-]){5}[\dA-F]{2}$/i.test(id) ? '' : id;
}
