import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Place } from '../../runtime/model/geo.js';
import type { Receiver, Signal, SurveySample } from '../../runtime/model/tracking.js';

export interface Truth extends Place {
  time: number;
  target: string;
}

/** Signals in time order, and where their targets really were. */
export interface Recording {
  receivers: Receiver[];
  signals: Signal[];
  truth: Truth[];
}

const SETS = join(
  process.env.FIELDSTATION_CAPTURES ?? resolve(import.meta.dirname, '../../../shared/data'),
  'tracking',
);

export const hasSet = (name: string): boolean => existsSync(join(SETS, name));

function rowsOf(...path: string[]): string[][] {
  const lines = readFileSync(join(SETS, ...path), 'utf8')
    .trim()
    .split('\n');
  return lines.slice(1).map((line) => line.split(','));
}

/** A public set, or with `folder` the survey that comes with it. */
export function readSet(name: string, folder = ''): Recording {
  return {
    receivers: rowsOf(name, 'receivers.csv').map(([id, lat, lon]) => ({
      id: id!,
      lat: Number(lat),
      lon: Number(lon),
    })),
    signals: rowsOf(name, folder, 'sightings.csv').map(([time, target, receiver, rssi]) => {
      return { time: Number(time), target: target!, receiver: receiver!, rssi: Number(rssi) };
    }),
    truth: rowsOf(name, folder, 'truth.csv').map(([time, target, lat, lon]) => {
      return { time: Number(time), target: target!, lat: Number(lat), lon: Number(lon) };
    }),
  };
}

export function byTarget<T extends { target: string }>(rows: T[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const row of rows) if (!groups.get(row.target)?.push(row)) groups.set(row.target, [row]);
  return groups;
}

/** Gives each signal the next known position of its target. */
export function samplesOf({ signals, truth }: Recording): SurveySample[] {
  const tracks = byTarget(truth);
  return signals.flatMap((signal) => {
    const known = tracks.get(signal.target)?.find(({ time }) => time >= signal.time);
    return known ? { ...signal, lat: known.lat, lon: known.lon } : [];
  });
}

/** Keeps some signals, and the truth from each target's first remaining one on. */
export function keeping(recording: Recording, keep: (signal: Signal) => boolean): Recording {
  const signals = recording.signals.filter(keep);
  const tracks = byTarget(signals);
  const truth = recording.truth.filter(
    ({ target, time }) => time >= (tracks.get(target)?.[0]?.time ?? Infinity),
  );
  return { ...recording, signals, truth };
}

export function eachTrack(recording: Recording): Recording[] {
  return [...byTarget(recording.signals).keys()].map((id) =>
    keeping(recording, ({ target }) => target === id),
  );
}

export function someReceivers(recording: Recording, count: number, random: () => number): Recording {
  const working = new Set(recording.signals.map(({ receiver }) => receiver));
  const pool = recording.receivers.filter(({ id }) => working.has(id));
  const receivers = Array.from(
    { length: count },
    () => pool.splice(Math.floor(random() * pool.length), 1)[0]!,
  );
  const ids = new Set(receivers.map(({ id }) => id));
  return { ...keeping(recording, ({ receiver }) => ids.has(receiver)), receivers };
}
