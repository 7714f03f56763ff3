import assert from 'node:assert/strict';
import { keeping, samplesOf } from '../../../../bench/tracking-accuracy/recording.js';
import { judge, replay, scoreOf } from '../../../../bench/tracking-accuracy/score.js';
import { fitCalibration } from '../../../../runtime/features/tracking/engine/calibration.js';
import { distanceM } from '../../../../runtime/model/geo.js';
import { at, hall, lattice, rig } from './support.js';

const RECEIVERS = lattice('r', 3, 10);
/** Noiseless, with an exponent of 3. Only r4 is 6 dB louder. */
const SURVEY = lattice('p', 6, 4.3).flatMap(({ id: target, lat, lon }) =>
  RECEIVERS.map((receiver) => {
    const rssi =
      (receiver.id === 'r4' ? -34 : -40) - 30 * Math.log10(Math.hypot(distanceM(receiver, { lat, lon }), 2));
    return { time: 0, target, receiver: receiver.id, rssi, lat, lon };
  }),
);

describe('calibration from a survey', () => {
  it("recovers each receiver's line, as plain JSON", () => {
    const calibration = fitCalibration(RECEIVERS, SURVEY);
    assert.deepEqual(JSON.parse(JSON.stringify(calibration)), calibration);
    assert.equal(calibration.receivers.length, 9);
    for (const { id, exponent, offsetDb, residualDb, samples } of calibration.receivers) {
      // The weakest readings count only as faint, which steepens a noiseless line a little.
      assert.ok(exponent > 2.8 && exponent < 3.7, `${id}: exponent ${exponent}`);
      assert.ok(Math.abs(offsetDb - (id === 'r4' ? 5.3 : -0.7)) < 1.5, `${id}: offset ${offsetDb}`);
      assert.ok(residualDb < 2 && samples === 36);
    }
  });

  it('refuses a survey of too few places', () => {
    for (const samples of [[], SURVEY.slice(0, 18), SURVEY.map((sample) => ({ ...sample, rssi: 5 }))]) {
      assert.throws(() => fitCalibration(RECEIVERS, samples), {
        name: 'InputError',
        code: 'survey_too_small',
      });
    }
  });

  it('applies only to receivers that are where they were surveyed', () => {
    const { locator, send } = rig(RECEIVERS);
    const surveyed = () => locator.sites()[0].receivers.filter((receiver) => receiver.surveyed).length;
    locator.calibrate(fitCalibration(RECEIVERS, SURVEY));
    send(0, at(5, 5));
    assert.equal(surveyed(), 9);
    locator.placeReceiver('r0', at(-8, 0));
    assert.equal(surveyed(), 8);
    locator.calibrate(undefined);
    assert.equal(surveyed(), 0);
  });

  it('learns the shadows of a site, also for a tag that is 15 dB louder than the surveyed one', () => {
    const site = hall({ shadowDb: 7, targets: 2, packets: 500 });
    const survey = samplesOf(keeping(site, ({ target }) => target === 't0'));
    const walk = keeping(site, ({ target }) => target === 't1');
    const calibration = fitCalibration(
      site.receivers,
      survey.map((sample) => ({ ...sample, rssi: sample.rssi - 15 })),
    );
    const [without, withSurvey] = [{}, { calibration }].map((options) =>
      scoreOf([judge(walk, replay(walk, options))]),
    );
    assert.ok(withSurvey.median < 0.85 * without.median, `${withSurvey.median} against ${without.median}`);
  });
});
