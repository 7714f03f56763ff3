import { InputError } from '../../../model/errors.js';
import { entityOfKey } from '../address.js';

export const MAX_PASSWORD_BYTES = 15;

/** Not by name or a short prefix, since a stranger's node could take either and be sent the password. */
const ENTRY = /^\s*(?:meshcore:)?([0-9a-f]{12,64})\s*=(.*)$/i;

/** Reads lines of `key=password`, and returns what finds a contact's password. */
export function readPasswords(text = ''): (entity: string) => string | undefined {
  const entries = text.split(/\r?\n/).flatMap((line, index) => {
    if (!line.trim()) return [];
    const [, prefix, password] = ENTRY.exec(line) ?? [];
    const place = `Line ${index + 1} of the passwords`;
    if (prefix === undefined || password === undefined) {
      throw new InputError('invalid', `${place} is not key=password, with at least 12 hex digits of the key`);
    }
    if (Buffer.byteLength(password) > MAX_PASSWORD_BYTES) {
      throw new InputError('invalid', `${place} has a password of more than ${MAX_PASSWORD_BYTES} bytes`);
    }
    return [{ start: entityOfKey(prefix), password }];
  });
  return (entity) => entries.find(({ start }) => entity.startsWith(start))?.password;
}
