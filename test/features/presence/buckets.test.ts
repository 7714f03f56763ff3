import assert from 'node:assert/strict';
import { bucketAt, bucketsOf, STEP_MS } from '../../../runtime/features/presence/counts/buckets.js';
import { TimeZone } from '../../../runtime/model/time-zone.js';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';

describe('buckets of local time', () => {
  const dayOf = (date, name) => {
    const zone = new TimeZone(name);
    const noon = Date.parse(`${date}T12:00Z`);
    const day = bucketAt(2 * noon - zone.wallClock(noon).getTime(), DAY, zone);
    const buckets = (step) => bucketsOf(day, STEP_MS[step], zone);
    return {
      hours: (day.to - day.from) / HOUR,
      start: zone.isoString(day.from),
      buckets,
      labels: (step) => buckets(step).map(({ from }) => zone.isoString(from).slice(11, 16)),
      lengths: (step) => buckets(step).map(({ from, to }) => (to - from) / HOUR),
    };
  };

  it('has 23 hours on the day that the clocks go forward', () => {
    const day = dayOf('2026-03-29', 'Europe/Madrid');
    assert.deepEqual([day.start, day.hours], ['2026-03-29T00:00:00.000+01:00', 23]);
    assert.deepEqual(day.labels('hour').slice(0, 4), ['00:00', '01:00', '03:00', '04:00']);
    assert.deepEqual(day.lengths('3h'), [2, 3, 3, 3, 3, 3, 3, 3]);
    assert.equal(day.buckets('10min').length, 23 * 6);
  });

  it('has 25 hours on the day that they go back, with the repeated hour apart', () => {
    const day = dayOf('2026-10-25', 'Europe/Madrid');
    assert.deepEqual([day.start, day.hours], ['2026-10-25T00:00:00.000+02:00', 25]);
    assert.deepEqual(day.labels('hour').slice(1, 5), ['01:00', '02:00', '02:00', '03:00']);
    assert.deepEqual(day.lengths('3h'), [4, 3, 3, 3, 3, 3, 3, 3]);
    assert.equal(day.buckets('10min').length, 25 * 6);
  });

  it('begins on the local hour where the offset is not whole hours', () => {
    for (const [name, offset] of Object.entries({ 'Asia/Kolkata': '+05:30', 'Asia/Kathmandu': '+05:45' })) {
      const day = dayOf('2026-06-01', name);
      assert.equal(day.start, `2026-06-01T00:00:00.000${offset}`);
      assert.deepEqual(day.labels('hour').slice(0, 2), ['00:00', '01:00']);
      assert.deepEqual(day.labels('10min').slice(0, 2), ['00:00', '00:10']);
    }
  });

  for (const [name, date, hours] of [
    ['Europe/Kyiv', '2026-03-29', 23],
    ['America/St_Johns', '2026-11-01', 25],
    ['Australia/Lord_Howe', '2026-04-05', 24.5],
    ['Australia/Lord_Howe', '2026-10-04', 23.5],
    ['America/Havana', '2026-03-08', 23],
    ['America/Havana', '2026-11-01', 25],
    ['America/Santiago', '2026-04-04', 25],
  ] as const) {
    it(`covers the ${hours} hours of ${date} in ${name} once, from wherever it is asked`, () => {
      const day = dayOf(date, name);
      const zone = new TimeZone(name);
      assert.equal(day.hours, hours);
      for (const [step, stepMs] of Object.entries(STEP_MS)) {
        assert.equal(Math.round(day.lengths(step).reduce((sum, length) => sum + length) * 60), hours * 60);
        for (const bucket of day.buckets(step))
          for (const time of [bucket.from, bucket.from + MINUTE, bucket.to - 1])
            assert.deepEqual(bucketAt(time, stepMs, zone), bucket);
      }
    });
  }
});
