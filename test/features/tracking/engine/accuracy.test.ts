import assert from 'node:assert/strict';
import {
  eachTrack,
  readSet,
  samplesOf,
  someReceivers,
} from '../../../../bench/tracking-accuracy/recording.js';
import { madeUpSites } from '../../../../bench/tracking-accuracy/scenarios.js';
import { judge, replay, scoreOf } from '../../../../bench/tracking-accuracy/score.js';
import { seeded } from '../../../../bench/tracking-accuracy/synthetic.js';
import { fitCalibration } from '../../../../runtime/features/tracking/engine/calibration.js';
import { needsCaptures } from '../../../support/captures.js';

const runsOf = (recordings, options = {}) => recordings.map((each) => judge(each, replay(each, options)));

function assertMeets(score, ratio) {
  const { median, p90, coverage } = score;
  assert.ok(median <= ratio && p90 <= ratio && coverage >= 0.9 && coverage <= 0.98, JSON.stringify(score));
}

describe('tracking accuracy on the public sets', () => {
  needsCaptures('tracking/ble-office', 'tracking/uhf-campus');

  for (const [name, plain, surveyed] of [
    ['ble-office', 0.8, 0.7],
    ['uhf-campus', 0.75, 0.6],
  ] as const) {
    it(`${name}: beats the baselines, and never looks ahead`, () => {
      const set = readSet(name);
      const estimates = replay(set);
      assertMeets(scoreOf([judge(set, estimates)]), plain);

      const middle = set.signals[set.signals.length >> 1].time;
      const firstHalf = (rows) => rows.filter(({ time }) => time <= middle);
      assert.deepEqual(replay({ ...set, signals: firstHalf(set.signals) }), firstHalf(estimates));
    });

    it(`${name}: does better still with the survey`, () => {
      const set = readSet(name);
      const calibration = fitCalibration(set.receivers, samplesOf(readSet(name, 'calibration')));
      assertMeets(scoreOf(runsOf([set], { calibration })), surveyed);
    });
  }

  it('keeps up with the baselines from a cold start', () => {
    const [office, campus] = [readSet('ble-office'), readSet('uhf-campus')];
    const families = [
      eachTrack(office),
      eachTrack(someReceivers(office, 4, seeded(1))),
      eachTrack(someReceivers(campus, 6, seeded(2))),
      [readSet('ble-office', 'calibration')],
    ];
    assertMeets(scoreOf(...families.map((family) => runsOf(family))), 1.05);
  });
});

describe('tracking accuracy on made-up sites', () => {
  it('keeps up with the baselines among walls and shadows, and on LoRa', () => {
    assertMeets(scoreOf(...Object.values(madeUpSites(4)).map((family) => runsOf(family))), 1.05);
  });
});
