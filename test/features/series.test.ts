import assert from 'node:assert/strict';
import fc from 'fast-check';
import { keepExtremes, sliceWidth } from '../../runtime/features/series/downsample.js';
import { readSeries } from '../../runtime/features/series/read-series.js';
import { seriesCsv } from '../../runtime/features/series/series-csv.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../runtime/model/time.js';
import { summariesOfStep } from '../../runtime/store/summaries.js';
import { holds } from '../support/property.js';
import { observation, reading, withSite } from '../support/site.js';

const T = Date.UTC(2026, 2, 27);

describe('series', () => {
  const t = withSite();
  const series = (query = {}) =>
    readSeries(t.store, { entity: 'test:a', metric: 'n', points: 100, ...query });
  const fill = (count, stepMs, valueAt = (n) => n % 7) =>
    t.add(Array.from({ length: count }, (_, n) => reading('test:a', T + n * stepMs, { n: valueAt(n) })));
  const spiky = (n) => ({ 1234: 999, 2345: -999 })[n] ?? n % 7;
  async function csv(query) {
    let text = '';
    for await (const part of seriesCsv(t.store, {
      entity: ['test:a'],
      metric: ['n'],
      step: 'raw',
      timeZone: 'UTC',
      ...query,
    }))
      text += part;
    return text.trim().split('\r\n');
  }

  it('gives every sample while they fit, with booleans as numbers and text left out', async () => {
    await t.add(
      [1.5, true, 'text', null, false].map((n, index) =>
        reading('test:a', T + index, { n }, { units: { n: 'mm' } }),
      ),
    );
    assert.deepEqual(await series(), {
      entity: 'test:a',
      metric: 'n',
      unit: 'mm',
      downsampled: false,
      points: [
        [T, 1.5],
        [T + 1, 1],
        [T + 4, 0],
      ],
    });
    assert.deepEqual((await series({ metric: 'other' })).points, []);
  });

  for (const [name, stepMs] of [
    ['samples', SECOND],
    ['summaries', 10 * MINUTE],
  ] as const) {
    it(`thins the whole range and keeps each spike at its own time, from ${name}`, async () => {
      await fill(3000, stepMs, spiky);
      const { points, downsampled } = await series();
      assert.ok(downsampled && points.length <= 100 && points.length > 80, `${points.length} points`);
      assert.deepEqual([points[0][0], points.at(-1)[0]], [T, T + 2999 * stepMs]);
      assert.deepEqual(
        points.filter(([, value]) => Math.abs(value) > 7),
        [
          [T + 1234 * stepMs, 999],
          [T + 2345 * stepMs, -999],
        ],
      );

      const between = await series({ from: T + 1235 * stepMs, to: T + 2344 * stepMs });
      assert.ok(
        between.points.every(([time, value]) => value === spiky((time - T) / stepMs) && Math.abs(value) < 7),
      );
    });
  }

  it('still shows the extremes when samples, and then hours, have expired', async () => {
    await fill(3000, 10 * MINUTE, spiky);
    await t.store.updateSeries();
    const spikes = async () =>
      (await series()).points.filter(([, value]) => Math.abs(value) > 7).map(([, value]) => value);
    await t.store.observations.expire(T + 2500 * 10 * MINUTE, 5000);
    assert.deepEqual(await spikes(), [999, -999]);
    await summariesOfStep(t.store.writer, HOUR).expire(T + 1240 * 10 * MINUTE, 5000);
    assert.deepEqual(await spikes(), [999, -999]);
    const days = (await csv({ step: 'day' })).slice(1);
    assert.equal(
      days.reduce((sum, row) => sum + Number(row.split(',').at(-1)), 0),
      3000,
    );
  });

  it('counts each sample in its summary once, across catch-ups and restarts', async () => {
    await t.add(reading('test:a', T, { n: 2 }));
    await t.store.updateSeries();
    await t.reopen();
    await t.add(reading('test:a', T + MINUTE, { n: 6 }), reading('test:a', T + 2 * MINUTE, { n: 1 }));
    assert.deepEqual((await csv({ step: 'hour' }))[1], '2026-03-27T00:00:00.000+00:00,test:a,a,n,,3,1,6,3');
  });

  it("groups days in the viewer's zone, also on the day that the clocks change", async () => {
    await fill(4 * 24, HOUR);
    const rows = await csv({ step: 'day', timeZone: 'Europe/Kyiv' });
    assert.deepEqual(
      rows.slice(1).map((row) => `${row.slice(0, 10)} ${row.split(',').at(-1)}`),
      ['2026-03-27 22', '2026-03-28 24', '2026-03-29 23', '2026-03-30 24', '2026-03-31 3'],
    );
    assert.match(
      (await csv({ from: T + 3 * DAY, timeZone: 'America/St_Johns' }))[1],
      /^2026-03-29T21:30:00.000-02:30,/,
    );
    await assert.rejects(csv({ timeZone: 'Mars/Olympus' }), /not a time zone/);
  });

  it('exports every sample, also when thousands share a moment, and keeps a formula as text', async () => {
    await fill(6000, 0, (n) => -n);
    await t.add(observation({ kind: 'identity', entity: 'test:a', name: '=HYPERLINK("x"),' }));
    const rows = await csv({});
    assert.equal(new Set(rows).size, 6001);
    assert.equal(rows[1], `2026-03-27T00:00:00.000+00:00,test:a,"'=HYPERLINK(""x""),",n,,-5999`);
  });

  it('never returns more points than asked, nor loses the lowest or highest', () => {
    const points = fc.array(fc.tuple(fc.nat(1e6), fc.integer()), {
      minLength: 1,
      maxLength: 300,
      size: 'max',
    });
    holds(
      fc.property(points, fc.integer({ min: 4, max: 50 }), (all: any, limit) => {
        all.sort((a, b) => a[0] - b[0]);
        const kept = keepExtremes(all, all[0][0], sliceWidth(all[0][0], all.at(-1)[0], limit));
        const range = (list) => [Math.min, Math.max].map((pick) => pick(...list.map(([, value]) => value)));
        assert.ok(kept.length <= limit);
        assert.deepEqual(range(kept), range(all));
      }),
    );
  });
});
