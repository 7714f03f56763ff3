import type { Role } from '../../model/api/accounts.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import type { Vault } from '../vault/vault.js';

export const ACCESS_LIFETIME_S = (15 * MINUTE) / SECOND;
/** How far the clock may step back before a new token counts as one from the future. */
const CLOCK_TOLERANCE_S = 5;
const ALGORITHM = 'HS256';
const MAX_CHECKED = 500;

/** A token's audience. One kind never passes for the other. */
export type TokenKind = 'access' | 'refresh';

export interface Claims {
  /** The session's id. */
  sid: string;
  /** In an access token, for its reader. Rights come from the account as it is now. */
  userId?: string;
  role?: Role;
  /** In a refresh token: how often the session had been refreshed. */
  generation?: number;
  /** When an access token was issued and when it expires, in seconds. */
  iat?: number;
  exp?: number;
}

/** Signs and checks the tokens of sessions. A refresh token has no expiry of its own: its session has. */
export class Jwts {
  /** Access tokens whose signature was right. Checking it costs more than most requests do. */
  private readonly checked = new BoundedMap<Claims>(MAX_CHECKED);

  constructor(private readonly vault: Vault) {}

  async sign(kind: TokenKind, claims: Claims): Promise<string> {
    const { SignJWT } = await import('jose/jwt/sign');
    const jwt = new SignJWT({ ...claims }).setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' });
    if (kind === 'access') jwt.setIssuedAt().setExpirationTime(`${ACCESS_LIFETIME_S}s`);
    return jwt.setAudience(kind).sign(this.key);
  }

  async claimsOf(kind: TokenKind, token: string): Promise<Claims | undefined> {
    if (kind === 'refresh') return this.verify(token, { audience: kind });
    const known = this.checked.get(token);
    const now = Date.now() / SECOND;
    if (known && known.iat! <= now && now < known.exp!) return known;
    const age = { maxTokenAge: ACCESS_LIFETIME_S, clockTolerance: CLOCK_TOLERANCE_S };
    const claims = await this.verify(token, { audience: kind, ...age });
    if (claims) this.checked.set(token, claims);
    return claims;
  }

  /** Of a token that we signed, whatever its kind and age. */
  async sessionIdOf(token: string): Promise<string | undefined> {
    return (await this.verify(token, { clockTolerance: Number.MAX_SAFE_INTEGER }))?.sid;
  }

  private get key(): Buffer {
    return this.vault.keyFor('session tokens');
  }

  private async verify(token: string, options: object): Promise<Claims | undefined> {
    if (!token.includes('.')) return undefined;
    const { jwtVerify } = await import('jose/jwt/verify');
    return jwtVerify<Claims>(token, this.key, { algorithms: [ALGORITHM], ...options }).then(
      ({ payload }) => payload,
      () => undefined,
    );
  }
}
