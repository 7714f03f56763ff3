import { deflateSync, inflateSync } from 'node:zlib';
import type { Omission } from '../../../model/api/survey.js';
import type { Place } from '../../../model/geo.js';
import type { SurveySample } from '../../../model/tracking.js';
import { isPossibleRssi } from '../engine/rssi.js';

const MAX_PLACES = 200;
const MAX_EXAMPLES = 20;
const MAX_EXAMPLE_LENGTH = 300;

type Row = [time: number, target: string, receiver: string, rssi: number, lat: number, lon: number];

/** What a part holds. The samples are packed, so that the main thread keeps and passes them as one string. */
export interface Content {
  packed: string;
  signals: number;
  heardBy: string[];
  places: Place[];
  omissions: Omission[];
}

/** At most `limit` of them, evenly spread. */
export function thinned<Item>(items: Item[], limit: number): Item[] {
  if (items.length <= limit) return items;
  return Array.from({ length: limit }, (_, index) => items[Math.floor((index * items.length) / limit)]!);
}

/** A list, which is empty when nothing was left out. */
export function omitted(cause: Omission['cause'], count: number, examples: string[] = []): Omission[] {
  const shown = examples.slice(0, MAX_EXAMPLES).map((example) => example.slice(0, MAX_EXAMPLE_LENGTH));
  return count > 0 ? [{ cause, count, examples: shown }] : [];
}

export function receiversIn(samples: { receiver: string }[]): string[] {
  return [...new Set(samples.map(({ receiver }) => receiver))];
}

export function contentOf(offered: SurveySample[], omissions: Omission[]): Content {
  const samples = offered.filter(({ rssi }) => isPossibleRssi(rssi));
  const rows = samples.map(({ time, target, receiver, rssi, lat, lon }): Row => [
    time,
    target,
    receiver,
    rssi,
    lat,
    lon,
  ]);
  const places = new Map(samples.map(({ lat, lon }) => [`${lat},${lon}`, { lat, lon }]));
  return {
    packed: deflateSync(JSON.stringify(rows)).toString('base64'),
    signals: samples.length,
    heardBy: receiversIn(samples),
    places: thinned([...places.values()], MAX_PLACES),
    omissions: [...omissions, ...omitted('impossible_rssi', offered.length - samples.length)],
  };
}

export function unpack(packed: string): SurveySample[] {
  const rows = JSON.parse(inflateSync(Buffer.from(packed, 'base64')).toString()) as Row[];
  return rows.map(([time, target, receiver, rssi, lat, lon]) => ({ time, target, receiver, rssi, lat, lon }));
}
