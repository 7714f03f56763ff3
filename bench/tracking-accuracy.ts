import { fitCalibration } from '../runtime/features/tracking/engine/calibration.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { hasSet, readSet, type Recording, samplesOf } from './tracking-accuracy/recording.js';
import { coldStarts, type Families, madeUpSites } from './tracking-accuracy/scenarios.js';
import {
  judge,
  replay,
  type ReplayOptions,
  type Run,
  type Score,
  scoreOf,
} from './tracking-accuracy/score.js';
import { INDOORS, LORA } from './tracking-accuracy/synthetic.js';
import { TARGETS, throughputOf } from './tracking-accuracy/throughput.js';

/** The ratios to stay under, without and with the survey. */
const SETS = { 'ble-office': [0.8, 0.7], 'uhf-campus': [0.75, 0.6] } as const;
const COLD_RATIO = 1.05;
const RECEIVER_DRAWS = 12;
const MADE_UP_SITES = 20;
const MIN_SIGNALS_PER_S = 20_000;

const runOf = (recording: Recording, options?: ReplayOptions): Run =>
  judge(recording, replay(recording, options));

function rowsOf(name: string, { median, p90, coverage }: Score, under?: number): Measurement[] {
  const ratio = { unit: '× baseline', decimals: 2, target: under === undefined ? undefined : { under } };
  const covered = under === undefined ? undefined : coverage > 0.98 ? { under: 98 } : { atLeast: 90 };
  return [
    { name: `${name}: median`, value: median, ...ratio },
    { name: `${name}: p90`, value: p90, ...ratio },
    { name: `${name}: coverage`, value: 100 * coverage, unit: '%', decimals: 1, target: covered },
  ];
}

function wholeSets(): Measurement[] {
  return Object.entries(SETS).flatMap(([name, [plain, surveyed]]) => {
    const recording = readSet(name);
    const calibration = fitCalibration(recording.receivers, samplesOf(readSet(name, 'calibration')));
    const score = (options: ReplayOptions): Score => scoreOf([runOf(recording, options)]);
    return [
      ...rowsOf(name, score({}), plain),
      ...rowsOf(`${name}, surveyed`, score({ calibration }), surveyed),
      ...rowsOf(`${name}, saved only`, score({ savedOnly: true })),
      ...rowsOf(`${name}, surveyed, saved only`, score({ calibration, savedOnly: true })),
      ...rowsOf(`${name}, centroid`, score({ method: 'centroid' })),
      ...rowsOf(`${name}, antihunter`, score({ method: 'antihunter' })),
    ];
  });
}

function pooled(name: string, families: Families, under?: number): Measurement[] {
  const runs = Object.values(families).map((family) => family.map((recording) => runOf(recording)));
  return [
    ...rowsOf(`${name}, pooled`, scoreOf(...runs), under),
    ...Object.keys(families).flatMap((family, i) => rowsOf(family, scoreOf(runs[i]!))),
  ];
}

function speed(): Measurement[] {
  const worlds = {
    'BLE at 2 Hz': { ...INDOORS, receivers: 12, packets: 20 },
    'LoRa every 15 min': { ...LORA, receivers: 12, packets: 8 },
  };
  return Object.entries(worlds).flatMap(([name, world]) => {
    const { perSecond, arraysMb } = throughputOf(world, 'filter');
    const label = `${TARGETS} targets, ${name}`;
    return [
      { name: label, value: perSecond, unit: 'signals/s', target: { atLeast: MIN_SIGNALS_PER_S } },
      { name: `${label}: grids`, value: arraysMb, unit: 'MB' },
      { name: `${label}: centroid`, value: throughputOf(world, 'centroid').perSecond, unit: 'signals/s' },
    ];
  });
}

export const trackingAccuracy: Benchmark = {
  description:
    'The tracking engine alone. Errors are ratios to the best of three simple baselines, on made-up sites and, ' +
    'where the captures are present, on two public sets',
  run() {
    const real = Object.keys(SETS).every(hasSet);
    return Promise.resolve([
      ...speed(),
      ...(real ? [...wholeSets(), ...pooled('cold starts', coldStarts(RECEIVER_DRAWS), COLD_RATIO)] : []),
      ...pooled('made-up sites', madeUpSites(MADE_UP_SITES)),
    ]);
  },
};
