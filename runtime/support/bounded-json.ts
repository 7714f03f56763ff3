import { InputError } from '../model/errors.js';
import { tooDeep } from '../model/limits.js';

/** Each takes two bytes to write, and about sixty to hold. */
export const MAX_CONTAINERS = 500_000;

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const tooLarge = (what: string): InputError =>
  new InputError('too_large', `The JSON holds more than ${what}`);

/** On the text, since parsing a few megabytes of brackets takes hundreds, and nothing can stop `JSON.parse`. */
export function checkJsonBounds(
  text: string,
  maxDepth: number,
  maxContainers = MAX_CONTAINERS,
  overLimit = tooLarge,
): void {
  let depth = 0;
  let containers = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) inString = !inString;
    else if (inString) index += code === BACKSLASH ? 1 : 0;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > maxDepth) throw tooDeep(maxDepth);
      if (++containers > maxContainers) throw overLimit(`${maxContainers} lists and objects`);
    }
  }
}

/** As `JSON.parse`, but throws `InputError` first for what would fill the memory. */
export function parseBoundedJson(text: string, maxDepth: number): unknown {
  checkJsonBounds(text, maxDepth);
  return JSON.parse(text);
}
