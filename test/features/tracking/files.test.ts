import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readReceivers, readSignals, readSurvey } from '../../../runtime/features/tracking/files/read.js';
import { holds } from '../../support/property.js';

const START = 1_700_000_000_000;
const csv = (...lines) => Buffer.from(lines.join('\n'));
const refuses = (work, message) => assert.throws(work, { name: 'InputError', message });

const sightingsAt = (seconds) => ({
  name: 'heard.csv',
  bytes: csv('time_ms,target,receiver,rssi', ...seconds.map((s) => `${START + s * 1000},tag,r1,-70`)),
});
const truthAt = (fixes) => ({
  name: 'truth.csv',
  bytes: csv(
    'time_ms,target,lat,lon',
    ...fixes.map(([s, lat, lon = 10]) => `${START + s * 1000},tag,${lat},${lon}`),
  ),
});
/** The latitude that each second gets. */
const joined = (seconds, fixes) =>
  Object.fromEntries(
    readSurvey([truthAt(fixes), sightingsAt(seconds)]).samples.map(({ time, lat }) => [
      (time - START) / 1000,
      lat,
    ]),
  );

describe('tracking files', () => {
  it('reads receivers under other headings, with hemispheres', () => {
    const { receivers, skipped } = readReceivers(
      csv(
        'Longitude;Name;Latitude (°)',
        '111,85° W;007;N 40,76',
        '10;b;45',
        '10;b;45',
        '11;b;45',
        '10;c;-45 S',
        '45;d;111',
      ),
      'r.csv',
    );
    assert.deepEqual(receivers, [
      { id: '007', lat: 40.76, lon: -111.85 },
      { id: 'b', lat: 45, lon: 10 },
    ]);
    assert.deepEqual(
      skipped.map(({ line }) => line),
      [5, 6, 7],
    );
    assert.match(skipped[0].reason, /"b" has another position/);
  });

  it('notices what a spreadsheet rounded away', () => {
    refuses(
      () => readReceivers(csv('id,lat,lon', 'a,45.00,10.00', 'b,45.00,10.00', 'c,45.00,10.00'), 'r.csv'),
      /one spot/,
    );
    refuses(() => readSignals(sightingsAt(Array(20).fill(0)).bytes, 's.csv'), /spreadsheet rounded/);
  });

  it('passes an impossible RSSI on, for the engine to count', () => {
    assert.deepEqual(
      readSignals(csv('RSSI (dBm),Gateway,MAC,Timestamp', `42,r1,AA:01,${START}`), 's.csv').signals,
      [{ time: START, target: 'AA:01', receiver: 'r1', rssi: 42 }],
    );
  });

  it('reads a survey from one file, without the rows of a GPS that had no fix', () => {
    const bytes = csv('time_ms,target,receiver,rssi,lat,lon', '5,tag,r1,-70,45,10', '6,tag,r1,-70,0,0');
    const { samples, skipped } = readSurvey([{ name: 'walk.csv', bytes }]);
    assert.deepEqual(samples, [{ time: 5, target: 'tag', receiver: 'r1', rssi: -70, lat: 45, lon: 10 }]);
    assert.deepEqual(
      skipped.map(({ file, line }) => [file, line]),
      [['walk.csv', 3]],
    );
  });

  it('holds a target with one row of truth still', () => {
    assert.deepEqual(joined([0, 60, 2000, 2100, 2101], [[2101, 45]]), { 2000: 45, 2100: 45, 2101: 45 });
  });

  it('gives each stay of a carried tag its own point', () => {
    assert.deepEqual(
      joined(
        [0, 3, 6, 20, 23, 26],
        [
          [6, 45],
          [26, 46],
        ],
      ),
      { 0: 45, 3: 45, 6: 45, 20: 46, 23: 46, 26: 46 },
    );
    assert.deepEqual(
      joined(
        [0, 60, 120, 600, 660],
        [
          [120, 45],
          [660, 46],
        ],
      ),
      { 0: 45, 60: 45, 120: 45, 600: 46, 660: 46 },
    );
  });

  it('interpolates a track, but not across a gap in its truth', () => {
    const seconds = [0, 5, 10, 15, 20, 22, 30, 38, 46, 54, 60];
    const fixes = [
      [10, 45],
      [20, 46],
      [60, 47],
    ];
    assert.deepEqual(joined(seconds, fixes), { 10: 45, 15: 45.5, 20: 46, 22: 46, 60: 47 });
    const { skipped } = readSurvey([sightingsAt(seconds), truthAt(fixes)]);
    assert.deepEqual(
      skipped.map(({ line }) => line),
      [2, 3, 8, 9, 10, 11],
    );
    assert.match(skipped[0].reason, /no true position of "tag"/);
  });

  it('takes two rows at one place for a stay', () => {
    assert.deepEqual(
      joined(
        [0, 100, 200],
        [
          [0, 45],
          [200, 45],
        ],
      ),
      { 0: 45, 100: 45, 200: 45 },
    );
  });

  it('crosses the date line the short way', () => {
    const { samples } = readSurvey([
      sightingsAt([3]),
      truthAt([
        [0, 1, 179],
        [8, 1, -177],
      ]),
    ]);
    assert.equal(samples[0].lon, -179.5);
  });

  it('says which half of a survey is missing', () => {
    refuses(() => readSurvey([sightingsAt([0])]), /no true positions/);
    refuses(() => readSurvey([truthAt([[0, 45]])]), /no sightings/);
    refuses(() => readSurvey([sightingsAt([0]), truthAt([[7200, 45]])]), /the same clock/);
  });

  it('accounts for every sighting, and places none far from a steady walk', () => {
    const seconds = fc.uniqueArray(fc.integer({ min: 0, max: 300 }), { maxLength: 30 });
    holds(
      fc.property(seconds, seconds, (others, fixed) => {
        const heard = [...new Set([...others, ...Array.from({ length: 61 }, (_, step) => 5 * step)])];
        const fixes = [...new Set([...fixed, 100, 200])].map((s) => [s, s / 10]);
        const { samples, skipped } = readSurvey([sightingsAt(heard), truthAt(fixes)]);
        assert.equal(samples.length + skipped.length, heard.length);
        for (const { time, lat } of samples) assert.ok(Math.abs(lat * 10 - (time - START) / 1000) < 2.001);
      }),
      100,
    );
  });
});
