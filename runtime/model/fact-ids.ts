import { hash } from 'node:crypto';
import { MINUTE } from './time.js';

/** 96 bits: a billion facts have under one chance in 10^11 of holding a collision. */
const DIGEST_LENGTH = 16;

export function digest(text: string): string {
  return hash('sha256', text, 'base64url').slice(0, DIGEST_LENGTH);
}

/** How far apart two copies of one fact may arrive. Later than this, the same bytes are a new fact. */
export const REPEAT_WINDOW_MS = 10 * MINUTE;

const MAX_REMEMBERED = 50_000;
const WINDOWED_ID = /^[0-9a-z]{1,8}~[\w-]{16}$/;

/**
 * Ids for protocols whose packet numbers recur. An id is `<window>~<digest of the key>`, where the window is the
 * one in which the first copy arrived. The window leads so that the store's index grows at one end.
 */
export class FactIds {
  private recent = new Map<string, number>();
  private older = new Map<string, number>();

  /** `key` is everything that makes the fact itself and is the same by any route. `time` is when this copy arrived. */
  idOf(key: string, time: number): string {
    const fingerprint = digest(key);
    let firstSeen = this.recent.get(fingerprint) ?? this.older.get(fingerprint);
    if (firstSeen === undefined || Math.abs(time - firstSeen) > REPEAT_WINDOW_MS) {
      firstSeen = time;
      if (this.recent.size >= MAX_REMEMBERED / 2)
        [this.older, this.recent] = [this.recent, new Map<string, number>()];
      this.recent.set(fingerprint, time);
    }
    return `${Math.floor(firstSeen / REPEAT_WINDOW_MS).toString(36)}~${fingerprint}`;
  }
}

/** The part of an id that names its window, such as `1s815~`. Undefined for an id that `FactIds` did not make. */
export function windowOf(id: string): string | undefined {
  return WINDOWED_ID.test(id) ? id.slice(0, -DIGEST_LENGTH) : undefined;
}

/**
 * The same fact may have got an id in one of these from a decoder that had not seen the first copy: one that
 * restarted, or one on another route. The store checks them too.
 */
export function neighbouringWindows(window: string): string[] {
  return [-1, 1].map((step) => `${(parseInt(window, 36) + step).toString(36)}~`);
}
