import { InputError } from '../../../model/errors.js';

export const MAX_PARTS = 300;
export const MAX_SIGNALS = 200_000;
export const MAX_POINT_SIGHTINGS = 10_000;
/** Of sightings, and of positions. */
export const MAX_WALK_ROWS = 50_000;
export const MAX_UPLOAD_BYTES = 16 * 1024 * 1024;

export function overLimit(what: string): InputError {
  return new InputError('too_large', `The survey has more than ${what}: use a smaller one`);
}
