import type { Entity } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';

export const PROTOCOL = 'meshcore';

export const KEY_BYTES = 32;
/** Messages and replies name their sender by this much of its key. */
export const PREFIX_BYTES = 6;

const FULL_KEY = /^[0-9a-f]{64}$/i;
const KEY_PREFIX = /^[0-9a-f]{2,}$/i;
const MAX_LISTED = 5;

export const isKey = (text: string): boolean => FULL_KEY.test(text);
export const entityOfKey = (key: string): string => `${PROTOCOL}:${key.toUpperCase()}`;

const nativeIdOf = (entity: string): string => entity.slice(PROTOCOL.length + 1);

export function keyOfEntity(entity: string): Buffer {
  const key = nativeIdOf(entity);
  if (!isKey(key)) throw new InputError('invalid', `${entity} is not a public key of 64 hex digits`);
  return Buffer.from(key, 'hex');
}

/** Anyone can take any name, so a name never wins over another node's name or key: both are reported. */
export function resolveContact(entity: string, known: () => Entity[]): string {
  const wanted = nativeIdOf(entity).trim();
  if (isKey(wanted)) return entityOfKey(wanted);
  const isWanted = (name?: string): boolean => name?.trim().toLowerCase() === wanted.toLowerCase();
  const matches = known().filter(
    ({ id, namespace, alias, reportedName }) =>
      namespace === PROTOCOL &&
      (isWanted(alias) ||
        isWanted(reportedName) ||
        (KEY_PREFIX.test(wanted) && id.startsWith(entityOfKey(wanted)))),
  );
  if (matches.length === 1) return matches[0]!.id;

  const quoted = JSON.stringify(wanted);
  if (matches.length === 0) {
    throw new InputError('unknown_device', `No MeshCore contact has the name or key prefix ${quoted}`);
  }
  const listed = matches
    .slice(0, MAX_LISTED)
    .map(({ id, name }) => `${JSON.stringify(name)} (${nativeIdOf(id).slice(0, 2 * PREFIX_BYTES)})`);
  throw new InputError(
    'ambiguous_device',
    `${quoted} fits ${matches.length} contacts, so give more of the key: ${listed.join(', ')}`,
  );
}
