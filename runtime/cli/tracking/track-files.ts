import { pipeline } from 'node:stream/promises';
import { type Calibration, fitCalibration } from '../../features/tracking/engine/calibration.js';
import { Locator } from '../../features/tracking/engine/locator.js';
import { readReceivers, readSignals, readSurvey } from '../../features/tracking/files/read.js';
import { codeOf, InputError } from '../../model/errors.js';
import type { Estimate, Method, Receiver, Signal } from '../../model/tracking.js';
import { csvRow } from '../../support/csv.js';
import { fileError, STANDARD_STREAM } from '../captures/file.js';
import { readInput, readSurveyFiles } from './inputs.js';
import { type DropCode, reportDropped, reportSkipped, unlistedIn } from './report.js';

export interface TrackOptions {
  receivers: string;
  sightings: string;
  calibration?: string;
  method: Method;
  saved?: boolean;
}

const HEADER = 'time_ms,target,lat,lon,radius_m\n';
const ROWS_PER_WRITE = 256;

function rowOf({ time, target, lat, lon, accuracyM }: Estimate): string {
  return `${csvRow([time, target]).trimEnd()},${lat.toFixed(8)},${lon.toFixed(8)},${accuracyM.toFixed(2)}\n`;
}

async function loadReceivers(path: string): Promise<Receiver[]> {
  const { name, bytes } = await readInput(path);
  const { receivers, skipped } = readReceivers(bytes, name);
  reportSkipped(name, skipped);
  return receivers;
}

/** In time order. */
async function loadSignals(path: string, receivers: Receiver[]): Promise<Signal[]> {
  const { name, bytes } = await readInput(path);
  const { signals, skipped } = readSignals(bytes, name);
  reportSkipped(name, skipped);
  const unlisted = unlistedIn(signals, receivers);
  const listed = new Set(receivers.map(({ id }) => id));
  if (unlisted && !signals.some(({ receiver }) => listed.has(receiver)))
    throw new InputError('bad_table', `No receiver of ${name} is in the file of receivers: ${unlisted}`);
  if (unlisted) console.error(`Receivers with no position: ${unlisted}`);
  return signals.sort((a, b) => a.time - b.time);
}

async function loadCalibration(path: string, receivers: Receiver[]): Promise<Calibration> {
  const files = await readSurveyFiles(path);
  const { samples, skipped } = readSurvey(files);
  for (const { name } of files)
    reportSkipped(
      name,
      skipped.filter(({ file }) => file === name),
    );
  return fitCalibration(receivers, samples);
}

export async function trackFiles(options: TrackOptions): Promise<void> {
  const receivers = await loadReceivers(options.receivers);
  const signals = await loadSignals(options.sightings, receivers);
  const rows: string[] = [];
  const dropped = new Map<DropCode, number>();
  const locator = new Locator({
    method: options.method,
    onEstimate(estimate, worthSaving) {
      if (worthSaving || !options.saved) rows.push(rowOf(estimate));
    },
    onDrop: (code) => dropped.set(code, (dropped.get(code) ?? 0) + 1),
  });
  for (const { id, lat, lon } of receivers) locator.placeReceiver(id, { lat, lon });
  if (options.calibration !== undefined)
    locator.calibrate(await loadCalibration(options.calibration, receivers));

  function* output(): Generator<string> {
    yield HEADER;
    for (const [index, signal] of signals.entries()) {
      locator.hear(signal);
      if (signals[index + 1]?.time !== signal.time) locator.advance(signal.time);
      if (rows.length >= ROWS_PER_WRITE) yield rows.splice(0).join('');
    }
    yield rows.join('');
  }

  try {
    await pipeline(output, process.stdout, { end: false });
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (codeOf(error) === 'EPIPE') return;
    throw codeOf(error) ? fileError('write', STANDARD_STREAM, error) : error;
  }
  reportDropped(dropped);
}
