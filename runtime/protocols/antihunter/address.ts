export const PROTOCOL = 'antihunter';

/** A detector's ID, for use within a pattern. */
export const DETECTOR_ID = '[A-Z0-9]{2,5}';

export const entityOfDetector = (id: string): string => `${PROTOCOL}:${id}`;

export function detectorOfEntity(entity: string): string | undefined {
  return entity.startsWith(`${PROTOCOL}:`) ? entity.slice(PROTOCOL.length + 1) : undefined;
}
