import assert from 'node:assert/strict';
import { contentOf } from '../../../runtime/features/tracking/survey/content.js';
import { fitSurvey } from '../../../runtime/features/tracking/survey/fit.js';
import { groupsOf } from '../../../runtime/features/tracking/survey/stretches.js';
import { walkContent } from '../../../runtime/features/tracking/survey/walk.js';
import { Random } from '../../../runtime/simulator/random.js';
import { at, GRID, RECEIVERS, rssiAt, stays } from '../../support/survey.js';

const reportOf = (parts, receivers = RECEIVERS) =>
  fitSurvey({ receivers, packedParts: parts.map((samples) => contentOf(samples, []).packed) }).report;

describe('fitting a survey', () => {
  it('gains nothing from signals that only fingerprint each point, even when each is recorded twice', () => {
    const random = new Random(7);
    const levels = new Map(
      GRID.map((place) => [place, new Map(RECEIVERS.map((one) => [one, -70 + random.gaussian(10)]))]),
    );
    const samples = stays(GRID, (place, receiver) => levels.get(place).get(receiver));
    const { check } = reportOf([samples, samples.map((sample) => ({ ...sample, time: sample.time + 1e8 }))]);
    assert.equal(check.stretches, GRID.length);
    // Guessing the middle of the yard gives 24 m.
    assert.ok(check.after.medianM > 18, JSON.stringify(check));
  });

  it('doubts a receiver that is placed in the wrong corner or heard little, and names one with no position', () => {
    const samples = stays(GRID, (place, receiver) =>
      rssiAt(place, receiver.name === 'a' ? RECEIVERS[2] : receiver),
    );
    const rare = new Set(
      samples.filter(({ receiver }) => receiver === 'yard:e').filter((_, index) => index % 16),
    );
    const report = reportOf([samples.filter((sample) => !rare.has(sample))], RECEIVERS.slice(0, 5));
    const doubts = report.receivers.filter(({ doubt }) => doubt).map(({ id, doubt }) => [id, doubt]);
    assert.deepEqual(doubts, [
      ['yard:a', 'not_fading'],
      ['yard:e', 'few_samples'],
    ]);
    assert.deepEqual(report.unplaced, ['yard:f']);
    assert.throws(() => reportOf([samples], []), /No receiver in the survey has a position: place yard:a/);
  });

  it('names a receiver that heard too few places', () => {
    const samples = stays(GRID).filter(
      ({ receiver, lat, lon }) => receiver !== 'yard:f' || (lat === GRID[0].lat && lon === GRID[0].lon),
    );
    assert.deepEqual(reportOf([samples]).unfitted, ['yard:f']);
  });

  it('counts a part that was added twice once', () => {
    const samples = stays(GRID.slice(0, 10));
    assert.deepEqual(reportOf([samples, samples]), reportOf([samples]));
  });

  it('gives no figures for too few places to hold one out', () => {
    assert.equal(reportOf([stays([GRID[0], GRID[6], GRID[15]])]).check, undefined);
  });

  it('holds a track out in unbroken stretches, and a device that only jitters as one', () => {
    const track = (step) =>
      Array.from({ length: 500 }, (_, second) => ({
        time: second * 1000,
        target: 'tag',
        receiver: 'yard:a',
        rssi: -60,
        ...step(second),
      }));
    const walk = track((second) => at(second, 0));
    const groups = groupsOf([walk], 3);
    assert.equal(groups.length, 25);
    assert.deepEqual(groups.flat(2), walk);
    assert.equal(groupsOf([track((second) => at(second % 3, 0))], 3).length, 1);
  });

  it('follows a walk across the date line', () => {
    const fixes = [
      { time: 0, lat: 0, lon: 179.9999 },
      { time: 4000, lat: 0, lon: -179.9999 },
    ];
    const signals = [{ time: 3000, target: 'tag', receiver: 'yard:a', rssi: -60 }];
    const { places } = walkContent({
      signals: { items: signals, omissions: [] },
      fixes: { items: fixes, omissions: [] },
    });
    assert.equal(places[0].lon.toFixed(5), '-179.99995');
  });
});
