import { digest } from '../../model/fact-ids.js';
import { MAX_NAME_LENGTH } from '../../model/observation.js';

/** Control characters, and surrogates without their other half. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/gu;

/** Makes text from the wire a valid name. A long one ends in a digest, so that two of them stay apart. */
export function toName(text: string): string {
  const printable = text.replace(
    UNPRINTABLE,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  if (printable.length <= MAX_NAME_LENGTH) return printable;
  const ending = `…${digest(printable)}`;
  return printable.slice(0, MAX_NAME_LENGTH - ending.length).replace(UNPRINTABLE, '') + ending;
}
