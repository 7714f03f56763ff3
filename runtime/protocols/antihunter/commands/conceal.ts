// Keeps erase tokens, keys and credentials out of the journal and the store. The links call it on what they receive.
import { createHmac, randomBytes } from 'node:crypto';
import { RecentMap } from '../../shared/recent-map.js';

const MAX_TOKENS = 200;
const STAND_IN = 'AH_00000000_';
const TOKEN = new RegExp(`(?!${STAND_IN})AH(?:_[0-9A-Fa-f]{8}){3}`, 'g');
const CREDENTIAL = /(ERASE_(?:FORCE|CANCEL)|CONFIG_ERASE_PSK|FACTORY_RESET|AUTOERASE_(?:EN|DIS)ABLE):[!-~]+/g;
const SIGNS = ['AH_', 'ERASE_', 'FACTORY_RESET'].map((sign) => Buffer.from(sign));

const salt = randomBytes(16);
const tokens = new RecentMap<string, string>(MAX_TOKENS);

/** It has a token's form, so that the line still parses, and is the same for every copy, so that they are one fact. */
function standInFor(token: string): string {
  const digest = createHmac('sha256', salt).update(token).digest('hex').toUpperCase();
  const standIn = `${STAND_IN}${digest.slice(0, 8)}_${digest.slice(8, 16)}`;
  tokens.set(standIn, token);
  return standIn;
}

/** The length stays, since it tells whether a console has cut the line. */
export function conceal(text: string): string {
  return text
    .replace(CREDENTIAL, (whole, name: string) => `${name}:`.padEnd(whole.length, '*'))
    .replace(TOKEN, standInFor);
}

export const concealBytes = (bytes: Buffer): Buffer =>
  Buffer.from(conceal(bytes.toString('latin1')), 'latin1');

/** Cheap enough to ask of every frame. */
export const mayHoldSecrets = (bytes: Buffer): boolean => SIGNS.some((sign) => bytes.includes(sign));

/** The token that a line held before it was concealed. Only this process's memory knows. */
export function revealToken(heard: string): string | undefined {
  return heard.startsWith(STAND_IN) ? tokens.get(heard) : heard;
}
