import type { OnlineAnswer, OnlineSettings } from '../../model/api/aircraft-registry.js';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { MINUTE } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import type { Db } from '../../store/database.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { FAA_URL, fetchDeclarations } from './declarations.js';
import { broadcastIdOf } from './keys.js';

const KEEP_ANSWER_MS = 60 * MINUTE;
const COOLDOWN_MS = 10 * MINUTE;
const MAX_REQUESTS_PER_MINUTE = 10;
const MAX_ANSWERS = 1000;
const SETTINGS_ID = 'online';

/** ANSI/CTA-2063-A: four characters for the maker, one for the length, and up to 15 more. */
const REMOTE_ID_SERIAL = /^[\dA-Z]{4}[1-9A-F][\dA-Z]{1,15}$/;

const failed = (cause: string): OnlineAnswer => ({ outcome: 'failed', declarations: [], cause });

/** Every viewer sees the address, so it may hold no secret. */
function checkAddress(address: string): void {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search)
    throw new InputError(
      'invalid',
      'The address must start with https:// or http://, and have no password or query',
    );
}

/** Asks the FAA what a serial number is, if an administrator has turned that on. */
export class OnlineLookUp {
  private readonly saved: Collection<OnlineSettings & { id: string }>;
  private readonly answers = new BoundedMap<{ answer: Promise<OnlineAnswer>; until: number }>(MAX_ANSWERS);
  private askedAt: number[] = [];
  private pausedUntil = 0;

  constructor(
    db: Db,
    private readonly now = (): number => performance.now(),
  ) {
    this.saved = new Collection(db, 'aircraft registry settings', 1);
  }

  async settings(): Promise<OnlineSettings> {
    const { enabled = false, url = FAA_URL } = (await this.saved.get(SETTINGS_ID)) ?? {};
    return { enabled, url };
  }

  async configure(settings: OnlineSettings): Promise<void> {
    checkAddress(settings.url);
    await this.saved.put({ id: SETTINGS_ID, ...settings });
    this.answers.clear();
    this.pausedUntil = 0;
  }

  async ask(id: string): Promise<OnlineAnswer> {
    const { enabled, url } = await this.settings();
    if (!enabled) return { outcome: 'off', declarations: [] };
    const serial = broadcastIdOf(id).toUpperCase();
    if (!REMOTE_ID_SERIAL.test(serial)) return { outcome: 'not_a_serial', declarations: [] };

    const now = this.now();
    const known = this.answers.get(serial);
    if (known && now < known.until) return known.answer;
    if (now < this.pausedUntil)
      return failed('The service asked for fewer requests. Try again in 10 minutes');
    this.askedAt = this.askedAt.filter((time) => now - time < MINUTE);
    if (this.askedAt.length >= MAX_REQUESTS_PER_MINUTE)
      return failed('Too many look-ups. Try again in a minute');
    this.askedAt.push(now);

    const entry = {
      until: now + KEEP_ANSWER_MS,
      answer: fetchDeclarations(url, serial).then(
        (declarations): OnlineAnswer => ({ outcome: 'answered', declarations }),
        (error: unknown) => {
          entry.until = now + COOLDOWN_MS;
          if (codeOf(error) === 'rate_limited') this.pausedUntil = now + COOLDOWN_MS;
          return failed(messageOf(error));
        },
      ),
    };
    this.answers.set(serial, entry);
    return entry.answer;
  }
}
