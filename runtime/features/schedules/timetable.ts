import { Cron, CronPattern } from 'croner';
import { InputError, messageOf } from '../../model/errors.js';
import type { Timing } from '../../model/schedule.js';
import { SECOND } from '../../model/time.js';
import { TimeZone } from '../../model/time-zone.js';

const FIELDS = 'minute, hour, day of the month, month and day of the week';

const listOf = (flags: number[]): string => flags.flatMap((set, value) => (set ? [value] : [])).join(',');

/**
 * When summer time begins or ends, croner runs a time once only if it is spelt out. So an expression that picks
 * hours in any way is spelt out, and only one for every hour follows elapsed time.
 */
function spellOut(cron: string): string {
  const fields = cron.trim().split(/\s+/);
  if (fields.length === 1 && /^@\w+$/.test(fields[0]!)) return fields[0]!;
  // With a colon, croner would read it as one date.
  if (fields.length !== 5 || cron.includes(':')) throw new Error(`it needs five fields: ${FIELDS}`);
  const { minute, hour } = new CronPattern(fields.join(' '));
  return [listOf(minute), hour.every(Boolean) ? '*' : listOf(hour), ...fields.slice(2)].join(' ');
}

/** The times that a cron expression names in a time zone. */
export class Timetable {
  private readonly cron: Cron;

  /** Throws `InputError` for a bad expression or zone. */
  constructor({ cron, timeZone }: Timing) {
    new TimeZone(timeZone);
    try {
      this.cron = new Cron(spellOut(cron), { timezone: timeZone, fixedTimeRule: 'no-wildcard' });
    } catch (error) {
      const cause = messageOf(error).replace(/^CronPattern: /, '');
      throw new InputError('invalid', `${JSON.stringify(cron)} is not a cron expression: ${cause}`);
    }
  }

  after(time: number): number | undefined {
    return this.cron.nextRun(new Date(time))?.getTime();
  }

  /** The last that is not after `time`. */
  latest(time: number): number | undefined {
    const nextSecond = (Math.floor(time / SECOND) + 1) * SECOND;
    return this.cron.previousRuns(1, new Date(nextSecond))[0]?.getTime();
  }

  /** Throws `InputError` if there are none, as for 30 February. */
  upcoming(time: number, count: number): number[] {
    const times = this.cron.nextRuns(count, new Date(time)).map((date) => date.getTime());
    if (times.length === 0)
      throw new InputError('invalid', 'The cron expression names a day that never comes');
    return times;
  }
}
