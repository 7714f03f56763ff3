import { createHmac, randomBytes } from 'node:crypto';
import { InputError } from '../../model/errors.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { Turns } from '../../support/turns.js';
import { passwordMatches } from '../accounts/passwords.js';

const MAX_WAITING = 64;
const MAX_REMEMBERED = 2000;

/**
 * A hash is slow to check on purpose, and after a power cut every device logs in at once. So equal attempts share
 * one check, a right password is remembered, and checks run one at a time to leave threads for the disk.
 */
export class PasswordChecks {
  private readonly key = randomBytes(32);
  private readonly proven = new BoundedMap<true>(MAX_REMEMBERED);
  private readonly waiting = new Map<string, Promise<boolean>>();
  private readonly turns = new Turns();

  /** Rejects with `unavailable` while too many wait. */
  async matches(password: string, hash: string): Promise<boolean> {
    const attempt = createHmac('sha256', this.key).update(`${hash} ${password}`).digest('base64');
    return this.proven.has(attempt) || (this.waiting.get(attempt) ?? this.enqueue(attempt, password, hash));
  }

  private enqueue(attempt: string, password: string, hash: string): Promise<boolean> {
    if (this.waiting.size >= MAX_WAITING)
      throw new InputError('unavailable', `${MAX_WAITING} passwords are waiting to be checked`);
    const check = this.turns
      .take('', async () => {
        const isRight = await passwordMatches(password, hash);
        if (isRight) this.proven.set(attempt, true);
        return isRight;
      })
      .finally(() => this.waiting.delete(attempt));
    this.waiting.set(attempt, check);
    return check;
  }
}
