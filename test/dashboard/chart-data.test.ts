import assert from 'node:assert/strict';
import {
  mergeSamples,
  nearest,
  splitAtGaps,
  splitAtMissing,
  within,
} from '../../editor-ui/components/chart/samples.js';
import { timeTicks } from '../../editor-ui/components/chart/time-ticks.js';
import {
  HISTOGRAMS,
  parseRange,
  RANGES,
  trendSpan,
} from '../../editor-ui/dashboard/pages/presence/periods.js';
import { suggestPlots } from '../../editor-ui/dashboard/pages/charts/suggestions.js';
import { traceLabels } from '../../editor-ui/dashboard/pages/charts/trace-labels.js';

const at = (...times) => times.map((time) => [time, 0]);

describe('chart samples', () => {
  const runLengths = (points, minGapMs = 0) => splitAtGaps(points, minGapMs).map((run) => run.length);

  it('breaks the line where a device fell silent', () => {
    assert.deepEqual(runLengths(at(0, 10, 20, 30, 500, 510, 520)), [4, 3]);
    assert.deepEqual(runLengths(at(0, 10, 20, 30, 500, 1000, 1010, 1020, 1030)), [4, 1, 4]);
  });

  it('keeps the line through a lost packet, a change of pace, and a pause too short to see', () => {
    assert.deepEqual(runLengths(at(0, 10, 20, 40, 50)), [5]);
    assert.deepEqual(runLengths(at(0, 300, 600, 900, 905, 910, 915, 920)), [8]);
    assert.deepEqual(runLengths(at(0, 1, 2, 3, 50, 51, 52), 100), [7]);
    assert.deepEqual(
      [at(), at(1), at(1, 900)].map((points) => runLengths(points)),
      [[], [1], [2]],
    );
  });

  it('breaks a line of counts at one missing period, but not at a long day', () => {
    assert.deepEqual(splitAtMissing(at(0, 24, 49, 97, 121), 24), [at(0, 24, 49), at(97, 121)]);
  });

  it('finds samples by time', () => {
    const points = at(10, 20, 40);
    assert.deepEqual(
      [0, 14, 31, 99].map((time) => nearest(points, time)[0]),
      [10, 10, 40, 40],
    );
    assert.deepEqual(within(points, { from: 20, to: 40 }), at(20, 40));
    assert.equal(nearest([], 5), undefined);
  });

  it('merges late and repeated samples in time order', () => {
    assert.deepEqual(mergeSamples(at(10, 30), at(30, 20)), at(10, 20, 30));
  });
});

describe('time ticks', () => {
  const zone = process.env.TZ;
  afterEach(() => (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));

  function labels(timeZone, from, to, most) {
    process.env.TZ = timeZone;
    return timeTicks(Date.parse(from), Date.parse(to), most, 'en-GB').map(({ label }) => label);
  }

  it('fall on round local hours in a zone with an odd offset, and date midnight', () => {
    assert.deepEqual(labels('Asia/Kathmandu', '2026-06-01T10:10', '2026-06-02T10:10', 5), [
      '12:00',
      '18:00',
      '2 Jun',
      '06:00',
    ]);
  });

  it('stay round across the start of summer time', () => {
    assert.deepEqual(labels('Europe/Kyiv', '2026-03-29T00:30', '2026-03-29T06:30', 6), [
      '01:00',
      '02:00',
      '04:00',
      '05:00',
      '06:00',
    ]);
  });

  it('run through the repeated hour', () => {
    assert.deepEqual(labels('Europe/Kyiv', '2026-10-25T00:00Z', '2026-10-25T02:00Z', 4), [
      '03:00',
      '03:30',
      '03:00',
      '03:30',
      '04:00',
    ]);
  });

  it('mark Mondays over weeks, and the year over months', () => {
    assert.deepEqual(labels('America/Denver', '2026-06-03T12:00', '2026-06-30T12:00', 5), [
      '8 Jun',
      '15 Jun',
      '22 Jun',
      '29 Jun',
    ]);
    assert.deepEqual(labels('UTC', '2026-06-03T12:00', '2027-06-03T12:00', 5), ['Jul', 'Oct', '2027', 'Apr']);
  });
});

describe('suggested plots', () => {
  const NOW = 1_800_000_000_000;
  const device = (id, values, fields = {}) => ({
    id,
    name: id,
    values,
    firstSeen: NOW - 600_000,
    valueTimes: Object.fromEntries(Object.keys(values).map((metric) => [metric, NOW])),
    ...fields,
  });

  it('compare one quantity across networks, and skip text and hidden devices', () => {
    const plots = suggestPlots(
      [
        device('mesh:a', { uptime_seconds: 5, temperature: 20, note: 'text' }),
        device('cbor:b', { 'air.temp': 21, door: true }),
        device('cbor:c', { 'air.temp': 22 }, { hidden: true }),
      ],
      NOW,
    );
    assert.deepEqual(
      plots.map(({ title }) => title),
      ['Temperature', 'Door', 'Uptime'],
    );
    assert.deepEqual(plots[0].traces, [
      { entity: 'mesh:a', metric: 'temperature' },
      { entity: 'cbor:b', metric: 'air.temp' },
    ]);
    assert.deepEqual(plots[0].range, { lastMs: 900_000 });
  });

  it('reach back to the last sample of a silent device', () => {
    const silent = device('a:1', { level: 1 }, { firstSeen: 0, valueTimes: { level: NOW - 3 * 86_400_000 } });
    assert.deepEqual(suggestPlots([silent], NOW)[0].range, { lastMs: 7 * 86_400_000 });
  });

  it('name traces by what tells them apart', () => {
    const traces = [
      ['a:1', 'temp'],
      ['a:1', 'humidity'],
      ['a:2', 'in.temp'],
      ['a:2', 'out.temp'],
    ].map(([entity, metric]) => ({ entity, metric }));
    assert.deepEqual(traceLabels(traces, { byId: { 'a:1': { name: 'Barn' } } }, 'Temperature'), [
      'Barn',
      'Barn · Humidity',
      '2 · Temperature (in)',
      '2 · Temperature (out)',
    ]);
  });
});

describe('the periods of presence', () => {
  const HOUR = 3_600_000;
  const hoursOf = ({ from, to }) => (to - from) / HOUR;
  const zone = process.env.TZ;
  before(() => (process.env.TZ = 'Europe/Madrid'));
  after(() => (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));

  it("follows the viewer's calendar when the clocks change", () => {
    const repeated = Date.parse('2026-10-25T02:30+01:00');
    assert.equal(hoursOf(RANGES.today(repeated)), 25);
    assert.equal(hoursOf(RANGES.yesterday(Date.parse('2026-03-30T00:30+02:00'))), 23);
    assert.equal(HISTOGRAMS.hour.span(repeated).from, Date.parse('2026-10-25T02:00+01:00'));
  });

  it('gives a trend enough of a range, and not too much', () => {
    const now = Date.parse('2026-07-15T12:30Z');
    const hours = (range, step) => hoursOf(trendSpan(RANGES[range](now), step, now));
    assert.deepEqual(
      [hours('1min', 'hour'), hours('yesterday', 'hour'), hours('year', 'hour')],
      [25, 24, 169],
    );
    assert.deepEqual([hours('today', 'day') / 24, hours('month', 'day') / 24], [14, 30]);
  });

  it('takes an unsound range in the address for today', () => {
    assert.deepEqual(['1-2', '2-1', 'constructor', 'week'].map(parseRange), [
      { from: 1, to: 2 },
      'today',
      'today',
      'week',
    ]);
  });
});
