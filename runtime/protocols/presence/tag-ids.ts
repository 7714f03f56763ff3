import type { TagSettings } from '../../model/api/presence.js';
import { InputError } from '../../model/errors.js';
import { hashOfAddress, hashOfBeacon } from './hashes.js';

export interface TagId {
  /** In the one spelling that is kept. */
  identifier: string;
  entity: string;
  /** What a scanner sends for it. */
  hash: string;
}

const MAX_BEACON_NUMBER = 0xffff;

function readAddress(text: string): string | undefined {
  const digits = text.replace(/[-:. ]/g, '').toUpperCase();
  return /^[0-9A-F]{12}$/.test(digits) ? digits.match(/../g)!.join(':') : undefined;
}

function readIBeacon(text: string): string | undefined {
  const [, uuid = '', ...numbers] = /^([0-9a-f-]+)[:/ ]+(\d+)[:/ ]+(\d+)$/.exec(text) ?? [];
  const groups = /^(.{8})(.{4})(.{4})(.{4})(.{12})$/.exec(uuid.replaceAll('-', ''))?.slice(1);
  if (!groups || numbers.some((number) => Number(number) > MAX_BEACON_NUMBER)) return undefined;
  return [groups.join('-'), ...numbers.map(Number)].join(':');
}

function readEddystone(text: string): string | undefined {
  return /^(?:0x)?([0-9a-f]{20})[:/ ]*(?:0x)?([0-9a-f]{12})$/.exec(text)?.slice(1).join(':');
}

const FORMS = {
  address: { read: readAddress, hint: 'An address has 12 hex digits, as in 00:00:5E:00:53:01' },
  ibeacon: { read: readIBeacon, hint: 'An iBeacon is uuid:major:minor, with both numbers up to 65535' },
  eddystone: { read: readEddystone, hint: 'An Eddystone id is namespace:instance, of 20 and 12 hex digits' },
};

/** Takes an identifier as labels and apps print it. */
export function readTagId({ by, identifier: text }: Pick<TagSettings, 'by' | 'identifier'>): TagId {
  const identifier = FORMS[by].read(text.trim().toLowerCase());
  if (!identifier) throw new InputError('invalid', FORMS[by].hint);
  if (by === 'address') return { identifier, entity: `mac:${identifier}`, hash: hashOfAddress(identifier) };
  const entity = `${by}:${identifier}`;
  return { identifier, entity, hash: hashOfBeacon(entity) };
}
