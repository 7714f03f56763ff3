// Cloudflare's check that a visitor is a person, and the pass that is given for it.
import { InputError } from '../../model/errors.js';
import { HOUR, SECOND } from '../../model/time.js';
import { fetchJson, ServiceError } from '../../support/outside-service.js';
import type { Site } from '../site.js';

export const TURNSTILE_ORIGIN = 'https://challenges.cloudflare.com';
export const PASS_LIFE_S = (6 * HOUR) / SECOND;

const MAX_CHECKS_AT_ONCE = 8;
const ALGORITHM = 'HS256';
const WRONG_SECRET = "Cloudflare refused this site's secret key. Its administrator must enter it again";

interface Verdict {
  success?: unknown;
  'error-codes'?: unknown;
}

export class Turnstile {
  verifyUrl = `${TURNSTILE_ORIGIN}/turnstile/v0/siteverify`;
  private checking = 0;

  constructor(private readonly site: Site) {}

  /** Throws unless Cloudflare says yes. */
  async verify(token: string, secret: string): Promise<void> {
    const { success, 'error-codes': codes } = await this.ask(token, secret);
    if (success === true) return;
    if (String(codes).includes('input-secret')) throw new InputError('unavailable', WRONG_SECRET);
    throw new InputError('challenge_failed', 'The check was not passed, or took too long. Try again');
  }

  async issuePass(siteKey: string): Promise<string> {
    const { SignJWT } = await import('jose');
    return new SignJWT()
      .setProtectedHeader({ alg: ALGORITHM })
      .setAudience(siteKey)
      .setExpirationTime(`${PASS_LIFE_S}s`)
      .sign(this.key);
  }

  async isPass(pass: string, siteKey: string): Promise<boolean> {
    const { jwtVerify } = await import('jose');
    return jwtVerify(pass, this.key, { algorithms: [ALGORITHM], audience: siteKey }).then(
      () => true,
      () => false,
    );
  }

  private get key(): Buffer {
    return this.site.vault.keyFor('public pass');
  }

  private async ask(response: string, secret: string): Promise<Verdict> {
    if (this.checking >= MAX_CHECKS_AT_ONCE)
      throw new InputError('unavailable', 'Many visitors are being checked. Try again in a moment');
    this.checking++;
    try {
      const request = { timeoutS: 10, maxBytes: 16_384, json: { secret, response } };
      return Object(await fetchJson(this.verifyUrl, request)) as Verdict;
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      const hint = error.status === 400 ? ". The site's secret key may be wrong" : '';
      throw new InputError('unavailable', `The check cannot be confirmed: ${error.message}${hint}`);
    } finally {
      this.checking--;
    }
  }
}
