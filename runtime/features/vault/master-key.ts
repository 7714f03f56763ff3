import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { writeWhole } from '../../support/write-whole.js';

export const MIN_KEY_LENGTH = 32;

export interface KeyChoice {
  folder: string;
  /** The key itself. */
  secretKey?: string;
  /** A file that holds it, in place of the one in the data folder. */
  secretKeyFile?: string;
}

export interface MasterKey {
  text: string;
  /** Where it came from, for messages. */
  origin: string;
}

async function readOrCreate(path: string, mayCreate: boolean): Promise<string> {
  try {
    return await readFile(path, 'utf8');
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || !mayCreate) throw error;
  }
  const text = randomBytes(32).toString('hex');
  await writeWhole(path, text);
  return text;
}

/** A file that the user named is made only for a new site: later, its absence means a disk that is not mounted. */
export async function masterKeyOf(choice: KeyChoice, isNewSite: boolean): Promise<MasterKey> {
  const { folder, secretKey, secretKeyFile } = choice;
  const path = secretKeyFile || join(folder, 'credentials.key');
  const origin = secretKey ? 'FIELDSTATION_SECRET_KEY' : path;
  const content =
    secretKey ||
    (await readOrCreate(path, isNewSite || !secretKeyFile).catch((error: unknown) => {
      const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
      throw new InputError('secret_key', `Cannot use the secret key ${path}: ${cause}`);
    }));
  const text = content.trim();
  if (text.length >= MIN_KEY_LENGTH) return { text, origin };
  throw new InputError(
    'secret_key',
    `The secret key in ${origin} is shorter than ${MIN_KEY_LENGTH} characters. Put the right one back, or remove it to start with a new key`,
  );
}
