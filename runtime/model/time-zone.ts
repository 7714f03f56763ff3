import { InputError } from './errors.js';
import { MINUTE } from './time.js';

/** Offsets change only on a quarter of an hour. */
const OFFSET_STEP_MS = 15 * MINUTE;

/** Wall-clock time in a named zone, such as `Europe/Kyiv`. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private cached = { step: NaN, text: '', ms: 0 };

  constructor(name: string) {
    try {
      this.format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
    } catch {
      throw new InputError(
        'invalid',
        `${JSON.stringify(name)} is not a time zone; use a name such as Europe/Kyiv`,
      );
    }
  }

  /** A date whose UTC fields read as this zone's clock does at `time`. */
  wallClock(time: number): Date {
    return new Date(time + this.offsetAt(time).ms);
  }

  /** Such as `2026-03-29T04:00:00.000+03:00`. */
  isoString(time: number): string {
    return this.wallClock(time).toISOString().replace('Z', this.offsetAt(time).text);
  }

  private offsetAt(time: number): { text: string; ms: number } {
    const step = Math.floor(time / OFFSET_STEP_MS);
    if (step !== this.cached.step) {
      const [, sign = '+', hours = '00', minutes = '00'] =
        /GMT([+-])(\d\d):(\d\d)/.exec(this.format.format(time)) ?? [];
      const ms = Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
      this.cached = { step, text: `${sign}${hours}:${minutes}`, ms };
    }
    return this.cached;
  }
}

/** The zone that a setting names. It is made again only when the setting changes, since that is slow. */
export function zoneFollowing(nameOf: () => string): () => TimeZone {
  let last: { name: string; zone: TimeZone } | undefined;
  return () => {
    const name = nameOf();
    if (last?.name !== name) last = { name, zone: new TimeZone(name) };
    return last.zone;
  };
}
