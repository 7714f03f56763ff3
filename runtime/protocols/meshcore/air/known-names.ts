// A hashtag's key is a hash of its name, so the name of a key or a region can only be found by trying names.
import { hashtagKey } from '../channel-keys.js';

const tags = (words: string): string[] =>
  words
    .trim()
    .split(/\s+/)
    .map((word) => `#${word}`);

/** Each name adds a chance of 1 in 65,536 that a packet of another region is given it, so the list is short. */
export const COMMON_REGIONS = tags(`
  europe eu at be ch cz de dk es fi fr gb ie it nl no pl pt se sk ua uk us ca au nz
  amsterdam berlin hamburg kyiv london warsaw bayarea boston pnw seattle socal
  calgary montreal ottawa toronto vancouver brisbane melbourne sydney
`);

const COMMON_CHANNELS = tags(`
  alert alerts bots chat emergency emcomm general hamradio help hiking jokes local mesh meshcore news offtopic
  ping public queer random test testing tests traffic wardrive wardriving weather
`);

/** Area codes and the like: every name of two or three letters. */
function shortNames(): string[] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const longer = (names: string[]): string[] =>
    names.flatMap((name) => letters.map((letter) => name + letter));
  const pairs = longer(longer(['#']));
  return [...pairs, ...longer(pairs)];
}

/** The hashtag that a key was made from, if it is a common or a short one. */
export function hashtagOf(key: Buffer): string | undefined {
  const fits = (name: string): boolean => hashtagKey(name).equals(key);
  return COMMON_CHANNELS.find(fits) ?? COMMON_REGIONS.find(fits) ?? shortNames().find(fits);
}
