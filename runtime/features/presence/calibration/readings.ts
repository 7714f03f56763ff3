import type { CalibrationDevice } from '../../../model/api/presence.js';
import type { Thresholds } from '../../../model/presence.js';

export const MAX_READINGS = 100_000;
const MAX_DEVICES = 1000;
const MAX_LISTED = 50;

type DeviceFigures = Omit<CalibrationDevice, 'label'> & { entity: string };

interface Figures extends Omit<DeviceFigures, 'mean' | 'dwellMs'> {
  sum: number;
  from: number;
  to: number;
}

/** The strongest 30% of the readings are near, and the weakest 30% far. */
export function suggestThresholds(rssis: number[]): Thresholds {
  if (rssis.length === 0) throw new Error('Nothing was heard: carry a phone or a tag that has Bluetooth on');
  const sorted = rssis.toSorted((a, b) => b - a);
  const at = (share: number): number => sorted[Math.floor(sorted.length * share)]!;
  const [nearDbm, mediumDbm] = [at(0.3), at(0.7)];
  if (nearDbm > mediumDbm) return { nearDbm, mediumDbm };
  throw new Error(`The signal stayed at ${nearDbm} dBm: walk up to the scanner and well away from it`);
}

/** What one calibration has heard. */
export class Readings {
  readonly rssis: number[] = [];
  /** How many readings the most heard device has. */
  mostOfOne = 0;
  private readonly figures = new Map<string, Figures>();

  /** The strongest first. */
  get devices(): DeviceFigures[] {
    return [...this.figures.values()]
      .map(({ sum, from, to, ...rest }) => ({
        ...rest,
        mean: Math.round((10 * sum) / rest.count) / 10,
        dwellMs: to - from,
      }))
      .sort((a, b) => b.mean - a.mean)
      .slice(0, MAX_LISTED);
  }

  add(entity: string, rssi: number, time: number): void {
    if (this.rssis.length >= MAX_READINGS) return;
    this.rssis.push(rssi);
    if (this.figures.size >= MAX_DEVICES && !this.figures.has(entity)) return;
    const {
      min = rssi,
      max = rssi,
      sum = 0,
      count = 0,
      from = time,
      to = time,
    } = this.figures.get(entity) ?? {};
    this.figures.set(entity, {
      entity,
      last: rssi,
      min: Math.min(min, rssi),
      max: Math.max(max, rssi),
      sum: sum + rssi,
      count: count + 1,
      from: Math.min(from, time),
      to: Math.max(to, time),
    });
    this.mostOfOne = Math.max(this.mostOfOne, count + 1);
  }
}
