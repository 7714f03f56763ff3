import { createHmac } from 'node:crypto';
import { InputError } from '../../../model/errors.js';
import { RecentMap } from '../../shared/recent-map.js';
import { hashtagKey, withHashSign } from '../channel-keys.js';
import { COMMON_REGIONS } from './known-names.js';

const MAX_REGIONS = 64;
const MAX_NAME_LENGTH = 31;
const MAX_REMEMBERED = 4096;

/** 0 and 0xFFFF are reserved. */
function transportCode(key: Buffer, content: Buffer): number {
  return Math.min(0xfffe, Math.max(1, createHmac('sha256', key).update(content).digest().readUInt16LE()));
}

function checked(name: string): string {
  const quoted = JSON.stringify(name.slice(0, MAX_NAME_LENGTH));
  if (name.startsWith('$'))
    throw new InputError('invalid', `The region ${quoted} has a private key, so its name cannot find it`);
  if (name.length > MAX_NAME_LENGTH)
    throw new InputError('invalid', `The region ${quoted}… has too long a name`);
  return withHashSign(name);
}

/** A packet's transport code is a hash of its region's key and its own content. */
export class Regions {
  private readonly known: { name: string; key: Buffer }[];
  private readonly found = new RecentMap<string, { name?: string }>(MAX_REMEMBERED);

  /** `names` are tried before the common ones. */
  constructor(names: string[] = []) {
    if (names.length > MAX_REGIONS) {
      throw new InputError('invalid', `There are ${names.length} regions; the limit is ${MAX_REGIONS}`);
    }
    const all = new Set([...names.map(checked), ...COMMON_REGIONS]);
    this.known = [...all].map((name) => ({ name, key: hashtagKey(name) }));
  }

  /** `content` is the type byte and the payload, and `digest` their hash. */
  nameOf(code: number, content: Buffer, digest: string): string | undefined {
    if (code === 0) return undefined;
    const packet = `${code}/${digest}`;
    let region = this.found.get(packet);
    if (!region) {
      region = this.known.find(({ key }) => transportCode(key, content) === code) ?? {};
      this.found.set(packet, region);
    }
    return region.name;
  }
}
