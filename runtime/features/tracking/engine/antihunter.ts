import { distanceM, lonNear, type Place } from '../../../model/geo.js';

import type { Estimator, Reception, Update } from './estimator.js';
import { Hearing } from './hearing.js';
import { clamp, sum } from './maths.js';
import { centroidRadiusM } from './radius.js';
import type { Station } from './station.js';

// Every number in the weights, the confidence, the smoothing and the saving rule is AntiHunter Command Center's.
const WINDOW_MS = 45_000;
const MAX_SAMPLES = 64;
const FIRST_SAVE_CONFIDENCE = 0.25;
const CONFIDENT = 0.35;

interface Sample extends Place {
  time: number;
  receiver: string;
  weight: number;
}

function weightOf({ rssi, positionInLine = true }: Reception): number {
  const base = Math.max(0.05, ((clamp(rssi, -120, -35) + 120) / 85) ** 2.2);
  return positionInLine ? 1.6 * base + 0.2 : base + 0.1;
}

/** AntiHunter Command Center's smoothed centroid of the last 45 s. It has no radius, so ours is added. */
export class AntiHunter implements Estimator {
  confidence = 0;
  spreadM = 0;
  private samples: Sample[] = [];
  private place?: Place;
  private saved?: Place & { time: number };
  private readonly hearing = new Hearing();

  hear(reception: Reception, station: Station): void {
    const { time, rssi } = reception;
    this.hearing.add(station, time, rssi);
    const sample = {
      time,
      receiver: station.id,
      lat: station.lat,
      lon: station.lon,
      weight: weightOf(reception),
    };
    const samples = [...this.samples.filter((each) => time - each.time <= WINDOW_MS), sample].slice(
      -MAX_SAMPLES,
    );
    this.samples = samples;

    const total = sum(samples, ({ weight }) => weight);
    const receivers = new Set(samples.map(({ receiver }) => receiver)).size;
    const centre = {
      lat: sum(samples, ({ weight, lat }) => weight * lat) / total,
      lon: sum(samples, ({ weight, lon }) => weight * lonNear(lon, station.lon)) / total,
    };
    this.spreadM = Math.sqrt(sum(samples, (each) => each.weight * distanceM(each, centre) ** 2) / total);
    const confidence =
      (Math.min(1, receivers / 3) * Math.min(1, total / (0.9 * receivers + 0.3))) / (1 + this.spreadM / 120);

    const from = this.place ?? centre;
    const step = Math.max(
      clamp(total / (samples.length + 0.35), 0.25, 0.85),
      Math.min(0.9, this.confidence + 0.15),
    );
    this.confidence = this.place ? (this.confidence + step * confidence) / (1 + step) : confidence;
    this.place = {
      lat: clamp(from.lat + step * (centre.lat - from.lat), -90, 90),
      lon: lonNear(from.lon + step * (lonNear(centre.lon, from.lon) - from.lon), 0),
    };
  }

  update(time: number): Update {
    const { hearing } = this;
    const place = this.place!;
    hearing.review(time);
    // It lags and keeps to the middle, so its radius must reach to where the short centroid puts the target.
    const short = hearing.centroid();
    const radiusM = Math.max(centroidRadiusM(hearing.around, short.spreadM), hearing.leastRadiusM());
    const worthSaving = this.isWorthSaving(time, place);
    if (worthSaving) this.saved = { ...place, time };
    return {
      ...place,
      accuracyM: Math.hypot(radiusM, distanceM(place, short.place)),
      receivers: hearing.links.map(({ station }) => station.id),
      worthSaving,
    };
  }

  private isWorthSaving(time: number, place: Place): boolean {
    if (!this.saved) return this.confidence >= FIRST_SAVE_CONFIDENCE;
    const [movedM, passedMs] = [distanceM(this.saved, place), time - this.saved.time];
    return this.confidence >= CONFIDENT
      ? movedM >= 8 || passedMs >= 15_000
      : movedM >= 16 && passedMs >= 30_000;
  }
}
