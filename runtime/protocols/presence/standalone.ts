import { randomBytes } from 'node:crypto';
import { PresenceSettings } from '../../model/presence.js';
import { DAY } from '../../model/time.js';
import { readBatch } from './batch.js';
import type { PresenceContext } from './decoder.js';
import { secretIdentities } from './hashes.js';

/** For decoding without a site: no tags, and unless a secret is given, one that is held in memory for a day. */
export function standaloneContext(givenSecret?: string): PresenceContext {
  let daily = { day: NaN, secret: Buffer.alloc(0) };
  function secret(): Buffer {
    const day = Math.floor(Date.now() / DAY);
    if (day !== daily.day) daily = { day, secret: randomBytes(32) };
    return daily.secret;
  }
  return {
    read: (payload) => readBatch(payload, secretIdentities(givenSecret ?? secret())),
    scannerTimeZone: () => PresenceSettings.properties.scannerTimeZone.default as string,
  };
}
