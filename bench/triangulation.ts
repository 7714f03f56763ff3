import { Locator } from '../runtime/features/tracking/engine/locator.js';
import { signalOf } from '../runtime/features/tracking/signal.js';
import { SECOND } from '../runtime/model/time.js';
import type { Estimate, Signal } from '../runtime/model/tracking.js';
import { AntihunterDecoder } from '../runtime/protocols/antihunter/decoder.js';
import { distanceM, fromDegrees, type Point, toDegrees } from '../runtime/simulator/meshtastic/terrain.js';
import { Random } from '../runtime/simulator/random.js';
import type { Benchmark, Measurement } from './benchmark.js';

const MAC = 'AA:BB:CC:00:11:22';
const TARGET = `mac:${MAC}`;
const SEARCHES = 200;
const SIDE_M = 100;
const CORNERS: Point[] = [
  [0, 0],
  [SIDE_M, 0],
  [SIDE_M, SIDE_M],
  [0, SIDE_M],
];
const SHADOWING_DB = 5;
const FADING_DB = 4;
const START = Date.UTC(2026, 0, 1);

interface Trial {
  name: string;
  forS: number;
  speedMps: number;
  /** From one detector's row to the next detector's. */
  turnS: number;
}

interface Outcome {
  errorM: number;
  radiusM: number;
  /** The error of a guess at the middle of the square. */
  guessM: number;
}

const TRIALS: Trial[] = [
  { name: 'Still, 60 s', forS: 60, speedMps: 0, turnS: 1 },
  { name: 'Still, 60 s, slow turns', forS: 60, speedMps: 0, turnS: 4 },
  { name: 'Walking, 60 s', forS: 60, speedMps: 1.4, turnS: 1 },
  { name: 'Walking, 300 s', forS: 300, speedMps: 1.4, turnS: 1 },
];

/** The baseline is each reading, which the detectors keep to themselves. */
const FEEDS = ['the rows', 'each reading'] as const;
type Feed = (typeof FEEDS)[number];

/** Straight across the square, turning back at its edges. */
function walk(random: Random, speedMps: number): (second: number) => Point {
  const [x, y, heading] = [SIDE_M * random.next(), SIDE_M * random.next(), 2 * Math.PI * random.next()];
  const fold = (metres: number): number => SIDE_M - Math.abs((Math.abs(metres) % (2 * SIDE_M)) - SIDE_M);
  return (second) => [
    fold(x + second * speedMps * Math.cos(heading)),
    fold(y + second * speedMps * Math.sin(heading)),
  ];
}

/** One search on a site that has learnt nothing. Gives each estimate that would be stored, against the truth. */
function search(seed: number, { forS, speedMps, turnS }: Trial, feed: Feed): Outcome[] {
  const random = new Random(seed);
  const truthAt = walk(random, speedMps);
  const estimates: Estimate[] = [];
  const locator = new Locator({
    method: 'filter',
    onEstimate: (estimate, worthSaving) => worthSaving && estimates.push(estimate),
    onDrop: () => undefined,
  });
  const decoder = new AntihunterDecoder();
  const signalsIn = (line: string, time: number): Signal[] => {
    const frame = { payload: Buffer.from(`${line}\r\n`), time };
    return decoder
      .interpret(decoder.parse(frame), frame)
      .observations.flatMap((each) => signalOf(each) ?? []);
  };
  const detectors = CORNERS.map((at, index) => ({
    at,
    id: `AH1${index}`,
    shadowDb: random.gaussian(SHADOWING_DB),
    sum: 0,
  }));
  for (const { id, at } of detectors) locator.placeReceiver(`antihunter:${id}`, toDegrees(at));

  for (let second = 1; second <= forS; second++) {
    const time = START + second * SECOND;
    detectors.forEach((detector, index) => {
      const rangeM = Math.max(1, distanceM(detector.at, truthAt(second)));
      const rssi = Math.round(-30 - 27 * Math.log10(rangeM) + detector.shadowDb + random.gaussian(FADING_DB));
      detector.sum += rssi;
      const row = `${detector.id}: T_D: ${MAC} RSSI:${Math.round(detector.sum / second)} Hits=${second} Type:WiFi`;
      if (feed === 'each reading')
        locator.hear({ time, target: TARGET, receiver: `antihunter:${detector.id}`, rssi });
      else if ((second / turnS) % CORNERS.length === index)
        signalsIn(row, time).forEach((signal) => locator.hear(signal));
    });
    locator.advance(time);
  }
  locator.conclude(TARGET);
  return estimates.map((estimate) => {
    const truth = truthAt((estimate.time - START) / SECOND);
    return {
      errorM: distanceM(fromDegrees(estimate), truth),
      radiusM: estimate.accuracyM,
      guessM: distanceM([SIDE_M / 2, SIDE_M / 2], truth),
    };
  });
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1]!;

function measure(trial: Trial, feed: Feed): Measurement[] {
  const searches = Array.from({ length: SEARCHES }, (_, seed) => search(seed + 1, trial, feed));
  const [results, lasts] = [searches.flat(), searches.map((outcomes) => outcomes.at(-1)!)];
  const inside = results.filter(({ errorM, radiusM }) => errorM <= radiusM).length / results.length;
  const name = `${trial.name}, from ${feed}`;
  return [
    {
      name: `${name}: truth inside the radius`,
      value: 100 * inside,
      unit: '%',
      decimals: 1,
      target: { atLeast: 95 },
    },
    { name: `${name}: median radius`, value: median(results.map(({ radiusM }) => radiusM)), unit: 'm' },
    { name: `${name}: median error`, value: median(results.map(({ errorM }) => errorM)), unit: 'm' },
    {
      name: `${name}: median error at the end`,
      value: median(lasts.map(({ errorM }) => errorM)),
      unit: 'm',
      // A guess at the middle.
      target: { under: Math.round(median(lasts.map(({ guessM }) => guessM))) },
    },
  ];
}

export const triangulation: Benchmark = {
  description: `Our estimate from the running means of four simulated detectors ${SIDE_M} m apart, over ${SEARCHES} searches`,
  run: () => Promise.resolve(TRIALS.flatMap((trial) => FEEDS.flatMap((feed) => measure(trial, feed)))),
};
