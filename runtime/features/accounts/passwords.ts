import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { InputError } from '../../model/errors.js';
import { JobLine } from '../../support/job-line.js';

/** 16 MB of memory per hash, which a Raspberry Pi can spare; the parallel factor makes up the work. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

const OWN_HASH = new RegExp(`^scrypt\\$${COST.N}\\$${COST.r}\\$${COST.p}\\$[\\w-]{22}\\$[\\w-]{43}$`);
/** Costs 4 to 12. Each step doubles the work that one attempt to sign in can demand. */
const BCRYPT_HASH = /^\$2[aby]\$(0[4-9]|1[0-2])\$[./A-Za-z0-9]{53}$/;

/** bcrypt is plain JavaScript here, and would stall the flows. */
const bcryptChecks = new JobLine<{ password: string; hash: string }, boolean>(
  'runtime/features/accounts/bcrypt-worker.js',
  (what) => new InputError('unavailable', `Checking the password takes more than ${what}`),
);

/** Whether a hash from elsewhere can be checked, and at a bounded cost. */
export function isUsableHash(hash: string | null | undefined): hash is string {
  return OWN_HASH.test(hash ?? '') || BCRYPT_HASH.test(hash ?? '');
}

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, 32, cost, (error, key) => (error ? reject(error) : resolve(key))),
  );
}

export async function hashPassword(password: string, cost = COST): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  const key = await derive(password, salt, cost);
  return ['scrypt', cost.N, cost.r, cost.p, salt, key.toString('base64url')].join('$');
}

/** Takes as long without a hash as with one of ours, so the time does not tell which local users exist. */
export async function passwordMatches(password: string, hash?: string | null): Promise<boolean> {
  if (!hash) return hashPassword(password).then(() => false);
  if (BCRYPT_HASH.test(hash)) return bcryptChecks.run({ password, hash });
  const [, N, r, p, salt = '', key = ''] = hash.split('$');
  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'));
}

/** 80 bits in four groups, without characters that look alike, since people copy it from a terminal. */
export function generatePassword(): string {
  const alphabet = 'abcdefghijkmnpqrstuvwxyz23456789';
  const characters = [...randomBytes(16)].map((byte) => alphabet[byte % alphabet.length]).join('');
  return characters.match(/.{4}/g)!.join('-');
}
