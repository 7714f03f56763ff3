import { InputError } from '../../../model/errors.js';
import { MAX_FENCES } from '../geofences.js';

const MEGABYTE = 1024 * 1024;

/** Also the most that the KML inside a KMZ may unpack to. */
export const MAX_FILE_BYTES = 32 * MEGABYTE;
/** What `POST /geofences/batch` takes, so that every preview can be saved. */
export const MAX_RESULT_BYTES = 8 * MEGABYTE;
export const MAX_SHAPES = MAX_FENCES;
/** Counted by the commas, which part the coordinates in all but GPX, and so known before any parsing. */
export const MAX_VALUES = 2_000_000;
export const MAX_NESTING = 64;
export const MAX_XML_ELEMENTS = 250_000;
export const MAX_KML_FILES = 200;

export const megabytes = (bytes: number): string => `${bytes / MEGABYTE} MB`;

export function overLimit(what: string): InputError {
  return new InputError('too_large', `The file has more than ${what}: split or simplify it`);
}
