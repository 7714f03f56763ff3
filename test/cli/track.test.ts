import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distanceM, METRES_PER_DEGREE } from '../../runtime/model/geo.js';
import { capturePath, needsCaptures } from '../support/captures.js';
import { scratchFolder } from '../support/environment.js';
import { launch, run } from './capture-tools.js';

const START = 1_700_000_000_000;
const HEADER = 'time_ms,target,lat,lon,radius_m';
const SIGHTINGS = ['time_ms', 'target', 'receiver', 'rssi'];

/** South-west of 0, 0, so that every coordinate has a minus sign. */
const at = (east, north) => ({ lat: north / METRES_PER_DEGREE - 1, lon: east / METRES_PER_DEGREE - 1 });
const RECEIVERS = [0, 1, 2, 3, 4, 5].map((n) => ({
  id: `r${n}`,
  ...at(20 * (n % 3), 20 * Math.floor(n / 3)),
}));
const heardAt = (second, target, place) =>
  RECEIVERS.map((receiver) => [
    START + second * 1000,
    target,
    receiver.id,
    Number((-40 - 25 * Math.log10(1 + distanceM(place, receiver))).toFixed(1)),
  ]);
const placeAt = (second) => at(5 + second / 2, 8);
const WALK = Array.from({ length: 60 }, (_, second) => heardAt(second, 'tag', placeAt(second))).flat();

const csv = (rows, delimiter = ',') => rows.map((row) => row.join(delimiter)).join('\n');
const linesOf = (text) => text.trimEnd().split('\n');

describe('fieldstation track', () => {
  let folder, receivers, sightings, plain;

  function write(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  const track = (file, ...more) => run('track', '--receivers', receivers, '--sightings', file, ...more);

  before(async () => {
    folder = scratchFolder();
    receivers = write('receivers.csv', csv([['id', 'lat', 'lon'], ...RECEIVERS.map(Object.values)]));
    sightings = write('sightings.csv', csv([SIGHTINGS, ...WALK]));
    plain = await track(sightings);
  });

  it('prints an estimate for each moment, near the truth', () => {
    assert.deepEqual([plain.code, plain.stderr], [0, '']);
    const [header, ...rows] = linesOf(plain.stdout);
    assert.deepEqual([header, rows.length], [HEADER, 60]);
    rows.forEach((row, second) => {
      assert.match(row, /^\d{13},tag,-[01]\.\d{8},-[01]\.\d{8},\d+\.\d\d$/);
      const [time, , lat, lon, radiusM] = row.split(',').map(Number);
      assert.equal(time, START + second * 1000);
      assert.ok(distanceM({ lat, lon }, placeAt(second)) < Math.min(radiusM, 12), row);
    });
  });

  it("gives the same for a spreadsheet's copy, newest first, on standard input", async () => {
    const rows = WALK.toSorted((a, b) => b[0] - a[0]).map(([time, ...rest]) => [
      new Date(time).toISOString(),
      ...rest.map((cell) => String(cell).replace('.', ',')),
    ]);
    const { child, ended } = launch('track', '--receivers', receivers, '--sightings', '-');
    child.stdin.end(
      Buffer.from(
        `\uFEFF${csv([['Walk'], ['Time', 'Tag', 'Gateway', 'RSSI (dBm)'], ...rows], ';')}`,
        'utf16le',
      ),
    );
    assert.deepEqual(await ended, plain);
  });

  it('takes --saved and --method', async () => {
    const [saved, centroid] = await Promise.all([
      track(sightings, '--saved'),
      track(sightings, '--method', 'centroid'),
    ]);
    const rows = linesOf(saved.stdout);
    assert.ok(
      rows.length > 4 && rows.length < 30 && rows.every((row) => plain.stdout.includes(row)),
      saved.stdout,
    );
    assert.equal(centroid.code, 0);
    assert.notEqual(centroid.stdout, plain.stdout);
  });

  it('sums up what it left out, and keeps names as text', async () => {
    const odd = [
      [START, 'tag', 'r0', 'loud'],
      [START, 'tag', 'r0', 42],
      [START, 'tag', 'R1', -60],
      [START, '"=SUM(1,2)"', 'r0', -60],
    ];
    const { code, stdout, stderr } = await track(write('odd.csv', csv([SIGHTINGS, ...odd])));
    assert.equal(code, 0);
    assert.match(linesOf(stdout)[1], /^1700000000000,"'=SUM\(1,2\)",-/);
    assert.deepEqual(linesOf(stderr), [
      `Rows skipped in ${join(folder, 'odd.csv')}: 1`,
      '  line 2: rssi "loud" is not a number',
      'Receivers with no position: "R1"',
      'Sightings dropped: 1 impossible_rssi, 1 unplaced_receiver',
    ]);
  });

  it('finds the files of a survey in any letter case', async () => {
    const points = Array.from({ length: 20 }, (_, n) => at(10 * (n % 5), 1 + 6 * Math.floor(n / 5)));
    const heard = points.flatMap((place, n) =>
      [0, 1, 2, 3, 4].flatMap((second) => heardAt(second, `c${n}`, place)),
    );
    mkdirSync(join(folder, 'survey'));
    write('survey/Sightings.CSV', csv([SIGHTINGS, ...heard]));
    write(
      'survey/TRUTH.csv',
      csv([
        ['time_ms', 'target', 'lat', 'lon'],
        ...points.map(({ lat, lon }, n) => [START + 4000, `c${n}`, lat, lon]),
      ]),
    );
    const { code, stdout, stderr } = await track(sightings, '--calibration', join(folder, 'survey'));
    assert.deepEqual([code, stderr, linesOf(stdout).length], [0, '', 61]);
    assert.notEqual(stdout, plain.stdout);
  });

  it('fails with one line that names the cause', async () => {
    const cases = [
      [track(join(folder, 'missing.csv')), /missing.csv: there is no such file/],
      [track(receivers), /has no (header row|column for)/],
      [track(write('other.csv', csv([SIGHTINGS, [START, 'tag', 'x', -60]]))), /No receiver .* "x"/],
      [track(sightings, '--calibration', scratchFolder()), /neither sightings.csv and truth.csv/],
    ] as const;
    for (const [ended, cause] of cases) {
      const { code, stdout, stderr } = await ended;
      assert.deepEqual([code, stdout], [1, '']);
      assert.match(stderr, /^fieldstation: .*\n$/);
      assert.match(stderr, cause);
    }
  });

  it('ends quietly when its reader has gone', async () => {
    const { child, ended } = launch('track', '--receivers', receivers, '--sightings', sightings);
    child.stdout.destroy();
    assert.deepEqual(await ended, { code: 0, stdout: '', stderr: '' });
  });

  describe('on a real set', () => {
    const SET = 'tracking/ble-office';
    const SCORER = '../tools/score-tracking.mjs';
    needsCaptures(SET, SCORER);
    const trackSet = (file) =>
      run('track', '--receivers', capturePath(`${SET}/receivers.csv`), '--sightings', file);
    let whole;
    before(async () => (whole = await trackSet(capturePath(`${SET}/sightings.csv`))));

    it('gives the same estimates for its first half', async () => {
      const [header, ...rows] = linesOf(readFileSync(capturePath(`${SET}/sightings.csv`), 'utf8'));
      const middle = parseInt(rows[rows.length >> 1]);
      const early = (lines) => lines.filter((line) => parseInt(line) <= middle);
      const half = await trackSet(write('half.csv', [header, ...early(rows)].join('\n')));
      const expected = early(linesOf(whole.stdout));
      assert.ok(expected.length > 300);
      assert.deepEqual(linesOf(half.stdout), [HEADER, ...expected]);
    });

    it('prints what the scorer reads', () => {
      const args = [capturePath(SCORER), capturePath(SET), write('estimates.csv', whole.stdout)];
      const score = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
      assert.equal(score.missing_share, 0);
      assert.ok(score.ratio_to_best_baseline.median < 1);
    });
  });
});
