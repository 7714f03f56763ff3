import { randomBytes } from 'node:crypto';
import { constants, readFileSync, writeFileSync } from 'node:fs';
import { codeOf, messageOf } from '../../model/errors.js';
import type { PresenceSettings } from '../../model/presence.js';
import { zoneFollowing } from '../../model/time-zone.js';
import { DAY } from '../../model/time.js';
import type { Log } from '../../support/log.js';

const KEY_BYTES = 32;
const FILE_BYTES = 2 * KEY_BYTES + 8;
/** Not truncated or renamed, either of which would leave the old secret in a free block. */
const IN_PLACE = constants.O_WRONLY | constants.O_CREAT;

type Period = Pick<PresenceSettings, 'timeZone' | 'rotationDays'>;

/**
 * Keys that rotate, such as those behind pseudonyms. They have a file of their own, since a database keeps what was
 * deleted: in free pages, in its log and in backups.
 */
export class Secrets {
  /** It outlives rotation, so that old frames can be replayed. It tells nothing about a pseudonym. */
  sealKey: Buffer = randomBytes(KEY_BYTES);
  private current?: { secret: Buffer; madeAt: number };
  /** The newest first. */
  private past: Buffer[] = [];
  private readonly zone = zoneFollowing(() => this.period().timeZone);
  private unsaved = false;

  constructor(
    private readonly path: string,
    private readonly period: () => Period,
    private readonly log: Log,
    /** How many secrets outlive their period. They go by count, so a jump of the clock costs only one. */
    private readonly keptPast = 0,
  ) {}

  get all(): Buffer[] {
    return this.current ? [this.current.secret, ...this.past] : [];
  }

  load(): void {
    try {
      const saved = readFileSync(this.path);
      const madeAt = saved.length >= FILE_BYTES ? saved.readDoubleBE(2 * KEY_BYTES) : NaN;
      if (Number.isNaN(new Date(madeAt).getTime())) throw new Error('it is damaged');
      this.sealKey = saved.subarray(0, KEY_BYTES);
      this.current = { secret: saved.subarray(KEY_BYTES, 2 * KEY_BYTES), madeAt };
      for (let at = FILE_BYTES; at + KEY_BYTES <= saved.length; at += KEY_BYTES)
        this.past.push(saved.subarray(at, at + KEY_BYTES));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT')
        this.log.warn(`Cannot read ${this.path}, so its keys start afresh: ${messageOf(error)}`);
    }
  }

  /** The secret of the period that `now` is in. */
  secretAt(now: number): Buffer {
    if (!this.current || this.hasEnded(this.current.madeAt, now)) {
      this.past = this.all;
      for (const ended of this.past.splice(this.keptPast)) ended.fill(0);
      this.current = { secret: randomBytes(KEY_BYTES), madeAt: now };
      this.save(this.current);
    }
    return this.current.secret;
  }

  /** Call now and then, so that a secret ends on time although no batch comes. */
  expire(now: number): void {
    if (this.current) this.secretAt(now);
    if (this.current && this.unsaved) this.save(this.current);
  }

  /** A secret from a later day ends too, or a clock that was once wrong would keep it for years. */
  private hasEnded(madeAt: number, now: number): boolean {
    const clock = this.zone();
    const dayOf = (time: number): number => Math.floor(clock.wallClock(time).getTime() / DAY);
    const days = dayOf(now) - dayOf(madeAt);
    return days < 0 || days >= this.period().rotationDays;
  }

  /** Synchronous, once a period: no frame may be journalled under a key that a crash would lose. */
  private save({ secret, madeAt }: { secret: Buffer; madeAt: number }): void {
    const bytes = Buffer.concat([this.sealKey, secret, Buffer.alloc(8), ...this.past]);
    bytes.writeDoubleBE(madeAt, 2 * KEY_BYTES);
    try {
      writeFileSync(this.path, bytes, { flag: IN_PLACE as unknown as string, mode: 0o600, flush: true });
      this.unsaved = false;
    } catch (error) {
      if (!this.unsaved) this.log.warn(`Cannot save ${this.path}, and will keep trying: ${messageOf(error)}`);
      this.unsaved = true;
    }
  }
}
