// Secrets are known by a field's name and by a value's form, so that a new route is safe without a declaration.
import { HIDDEN } from '../../model/command.js';

const SECRET_WORD =
  /^(pass(word|phrase)?|secret|token|(api)?key|code|link|psk|pin|t?otp|irk|hash|uri|qr|ticket|challenge|credential|authorization|cookie|seed|jwt)(e?s)?$/;
const COUNTRY_CODES = /countr(y|ies)\.?codes?/i;
/** The path and query of an address often are the secret, as in a webhook or an invitation. */
const ADDRESS = /\b([a-z][a-z\d+.-]{0,20}:\/\/)(?:[^\s/]*@)?([^\s/?#]*)(\S*)/gi;
const JWT = /\beyJ[\w-]+\.[\w.-]+/g;
const PSEUDONYM = /\banon:[\w-]+/g;
const MAX_TEXT_LENGTH = 200;
/** Enough is searched that no secret is cut, and so missed, within what is kept. */
const MAX_SEARCHED_LENGTH = 4096;

const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);

/** A switch holds no secret, and a number such as `tokenLifetimeS` only tells of one. */
export function isSecret(path: string, value: unknown): boolean {
  if (typeof value === 'boolean' || value === null || value === '') return false;
  const names = wordsOf(path.replace(COUNTRY_CODES, '')).filter((word) => !/^\d+$/.test(word));
  return (typeof value === 'number' ? names.slice(-1) : names).some((word) => SECRET_WORD.test(word));
}

/** Short, well-formed, on one line, and without what looks like a secret. */
export function safeText(text: string): string {
  if (text.includes('-----BEGIN')) return HIDDEN;
  const safe = text
    .slice(0, MAX_SEARCHED_LENGTH)
    .replace(
      ADDRESS,
      (_all, scheme: string, host: string, rest: string) =>
        `${scheme}${host}${rest.length > 1 ? `/${HIDDEN}` : rest}`,
    )
    .replace(JWT, HIDDEN)
    .replace(PSEUDONYM, `anon:${HIDDEN}`)
    .replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]+/gu, ' ');
  const short = safe.length > MAX_TEXT_LENGTH ? `${safe.slice(0, MAX_TEXT_LENGTH - 1)}…` : safe;
  return short.replace(/\p{Cs}/gu, '\uFFFD');
}
