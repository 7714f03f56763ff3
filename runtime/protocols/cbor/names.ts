import { digest } from '../../model/fact-ids.js';
import { MAX_NAME_LENGTH } from '../../model/observation.js';

/** Control characters, and surrogates without their other half. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}]+/gu;

/** Makes text from the wire a valid name. One that had to change ends in a digest, so that two of them stay apart. */
export function toName(text: string): string {
  if (text.length <= MAX_NAME_LENGTH && text.search(UNPRINTABLE) === -1) return text;
  const ending = `~${digest(text)}`;
  return text.slice(0, MAX_NAME_LENGTH - ending.length).replace(UNPRINTABLE, '') + ending;
}
