import { createHash, timingSafeEqual } from 'node:crypto';

export interface AdmissionPolicy {
  /** If absent, any name goes with the password. */
  username?: string;
  /** Without one there is no account, and every client counts as anonymous. */
  password?: string;
  /** Admits clients without credentials from any address, not only from this machine. */
  allowAnonymous?: boolean;
}

export interface Applicant {
  address: string;
  username?: string;
  password?: Buffer;
}

export interface Refusal {
  code: 'anonymous_client' | 'bad_credentials' | 'login_busy';
  message: string;
}

export function isLoopback(address: string): boolean {
  return address === '::1' || /^(::ffff:)?127\.\d+\.\d+\.\d+$/i.test(address);
}

/** Digests have one length, so the comparison's time shows neither the secret's content nor its size. */
function matches(given: string | Buffer = '', expected = ''): boolean {
  const digest = (value: string | Buffer): Buffer => createHash('sha256').update(value).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

export const wrongLogin = (address: string): Refusal => ({
  code: 'bad_credentials',
  message: `Refused ${address}: wrong user name or password. Give the client those of the embedded broker`,
});

/** Why the embedded broker turns away a client that has no account with rules, or undefined if it may connect. */
export function refusalOf(
  { address, username, password }: Applicant,
  policy: AdmissionPolicy,
): Refusal | undefined {
  const hasAccount = Boolean(policy.password);
  // Radios ship with a public user name and password, which prove nothing where there is no account to check.
  if (hasAccount && (username || password?.length)) {
    const userMatches = matches(username, policy.username) || !policy.username;
    if (matches(password, policy.password) && userMatches) return undefined;
    return wrongLogin(address);
  }
  if (policy.allowAnonymous || isLoopback(address)) return undefined;
  const fix = hasAccount
    ? "Give the client the broker's user name and password"
    : 'Give the client an account (Settings > Broker, or --mqtt-username, --mqtt-password)';
  return {
    code: 'anonymous_client',
    message: `Refused ${address}: only this machine may connect without an account. ${fix}, or allow anonymous clients (--mqtt-anonymous)`,
  };
}
