import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  cronOf,
  DAYS,
  PERIODS,
  presetOf,
} from '../../../editor-ui/dashboard/pages/commands/schedules/presets.js';
import { Timetable } from '../../../runtime/features/schedules/timetable.js';
import { TimeZone } from '../../../runtime/model/time-zone.js';
import { holds } from '../../support/property.js';

const timeZone = 'Europe/Kyiv';
const timetable = (cron) => new Timetable({ cron, timeZone });
const zone = new TimeZone(timeZone);
/** As `day hour:minute offset`. */
const times = (cron, from, count) =>
  timetable(cron)
    .upcoming(Date.parse(from), count)
    .map((time) => zone.isoString(time).replace(/^.{8}(\d\d)T(.{5}).*(\+\d\d):00$/, '$1 $2$3'));

// In Kyiv, 03:00 to 04:00 is skipped on 29 March 2026 and repeated on 25 October.
const [SPRING, AUTUMN] = ['2026-03-29T02:10+02:00', '2026-10-25T02:10+03:00'];

describe('a timetable', () => {
  it('runs a time in the skipped hour once, when that hour would have ended', () => {
    assert.deepEqual(times('30 3 * * *', SPRING, 2), ['29 04:00+03', '30 03:30+03']);
    assert.deepEqual(times('*/20 3 * * *', SPRING, 2), ['29 04:00+03', '30 03:00+03']);
    assert.deepEqual(times('0 */3 * * *', SPRING, 2), ['29 04:00+03', '29 06:00+03']);
    assert.deepEqual(times('0 3,4 * * *', SPRING, 2), ['29 04:00+03', '30 03:00+03']);
  });

  it('runs a time in the repeated hour once', () => {
    assert.deepEqual(times('30 3 * * *', AUTUMN, 2), ['25 03:30+03', '26 03:30+02']);
    assert.deepEqual(times('0 */3 * * *', AUTUMN, 2), ['25 03:00+03', '25 06:00+02']);
    const secondPass = Date.parse('2026-10-25T03:45+02:00');
    assert.equal(timetable('30 3 * * *').latest(secondPass), Date.parse('2026-10-25T03:30+03:00'));
  });

  it('keeps the pace of an expression for every hour through both', () => {
    assert.deepEqual(times('30 * * * *', SPRING, 2), ['29 02:30+02', '29 04:30+03']);
    assert.deepEqual(times('30 * * * *', AUTUMN, 4), [
      '25 02:30+03',
      '25 03:30+03',
      '25 03:30+02',
      '25 04:30+02',
    ]);
  });

  it('names what is wrong with an expression or a zone', () => {
    assert.throws(() => timetable('*/5 * * * * *'), /needs five fields/);
    assert.throws(() => timetable('2030-01-01T00:00:00'), /needs five fields/);
    assert.throws(() => timetable('61 * * * *'), /minute: 61/);
    assert.throws(() => timetable('0 0 30 2 *').upcoming(0, 1), /never comes/);
    assert.throws(() => new Timetable({ cron: '@daily', timeZone: 'Mars/Olympus' }), /not a time zone/);
  });

  it('refuses any text, or gives times at least a minute apart that agree with `latest`', () => {
    const field = fc.constantFrom(
      '*',
      '*',
      '*',
      '*',
      '1',
      '3',
      '*/2',
      '2-4',
      '1,3',
      '0-5/2',
      'L',
      '?',
      'x',
      '',
      '99',
    );
    const cron = fc.oneof(
      fc.string(),
      fc.array(field, { minLength: 5, maxLength: 6 }).map((fields) => fields.join(' ')),
    );
    holds(
      fc.property(cron, fc.constantFrom(SPRING, AUTUMN), (text, from) => {
        let first, second;
        try {
          [first, second] = timetable(text).upcoming(Date.parse(from), 2);
        } catch (error) {
          return assert.equal(error.name, 'InputError');
        }
        assert.ok(first > Date.parse(from) && second - first >= 60_000);
        assert.deepEqual(
          [first, second - 1].map((time) => timetable(text).latest(time)),
          [first, first],
        );
      }),
    );
  });
});

describe("the form's presets", () => {
  it('read back from the expressions that they make', () => {
    const preset = fc.record({
      kind: fc.constantFrom('minutes', 'hourly', 'daily', 'weekly'),
      period: fc.constantFrom(...PERIODS),
      minute: fc.nat(59),
      hour: fc.nat(23),
      days: fc.subarray([...DAYS], { minLength: 1 }),
    });
    holds(
      fc.property(preset, (chosen: any) => {
        const read = presetOf(cronOf(chosen));
        assert.deepEqual([read.kind, cronOf(read)], [chosen.kind, cronOf(chosen)]);
      }),
    );
  });

  it('leave anything else as cron', () => {
    assert.deepEqual(presetOf('0 6 * * 0,1').days, ['mon', 'sun']);
    for (const cron of ['*/7 * * * *', '0 6 1 * *', '0 6 * * 1-5', '0 * * * mon', '@daily'])
      assert.equal(presetOf(cron).kind, 'cron');
  });
});
