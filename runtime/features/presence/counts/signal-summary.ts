import { type Thresholds, zoneOf } from '../../../model/presence.js';
import { byZone, sumOf, type Tallies } from './tallies.js';

interface Level {
  detections: number;
  /** The devices heard at this level, by how many dB lower their next weaker level is. */
  devicesByGap: Map<number, number>;
}

/** The gap of a device's weakest level. */
const NO_WEAKER = 0;

/**
 * What was heard in a period, with no pseudonym and no zone. A device is in a zone if the weakest of its levels there
 * has its next weaker one outside. So counting each level with the gap below it is exact for any thresholds.
 */
export class SignalSummary {
  private readonly levels = new Map<number, Level>();

  /** Adds in one that `toText` wrote. */
  merge(text: string): this {
    for (const [rssi, detections, ...pairs] of JSON.parse(text) as [number, number, ...number[]][]) {
      this.addDetections(rssi, detections);
      for (let index = 0; index < pairs.length; index += 2)
        this.addDevices(rssi, pairs[index]!, pairs[index + 1]!);
    }
    return this;
  }

  /** A list of `[rssi, detections, gap, devices, gap, devices…]`. */
  toText(): string {
    return JSON.stringify(
      [...this.levels].map(([rssi, level]) => [rssi, level.detections, ...[...level.devicesByGap].flat()]),
    );
  }

  get detections(): number {
    return sumOf([...this.levels.values()], ({ detections }) => detections);
  }

  /** Takes more detections of one device. `known` are the levels that this summary already has of it. */
  hear(rssis: number[], known: number[] = []): void {
    for (const rssi of rssis) this.addDetections(rssi, 1);
    this.countDevice(known, -1);
    this.countDevice([...known, ...rssis], 1);
  }

  spread(): [rssi: number, detections: number][] {
    return [...this.levels].map(([rssi, { detections }]) => [rssi, detections]);
  }

  tallies(thresholds: Thresholds): Tallies {
    const zones = byZone(() => ({ devices: 0, detections: 0, rssiSum: 0 }));
    let devices = 0;
    for (const [rssi, { detections, devicesByGap }] of this.levels) {
      const zone = zoneOf(rssi, thresholds);
      zones[zone].detections += detections;
      zones[zone].rssiSum += rssi * detections;
      devices += devicesByGap.get(NO_WEAKER) ?? 0;
      for (const [gap, count] of devicesByGap)
        if (gap === NO_WEAKER || zoneOf(rssi - gap, thresholds) !== zone) zones[zone].devices += count;
    }
    return { watched: true, devices, zones };
  }

  private countDevice(rssis: number[], change: number): void {
    const levels = [...new Set(rssis)].sort((a, b) => a - b);
    levels.forEach((rssi, index) =>
      this.addDevices(rssi, index === 0 ? NO_WEAKER : rssi - levels[index - 1]!, change),
    );
  }

  private addDetections(rssi: number, count: number): void {
    this.levelAt(rssi).detections += count;
  }

  private addDevices(rssi: number, gap: number, change: number): void {
    const { devicesByGap } = this.levelAt(rssi);
    const count = (devicesByGap.get(gap) ?? 0) + change;
    if (count > 0) devicesByGap.set(gap, count);
    else devicesByGap.delete(gap);
  }

  private levelAt(rssi: number): Level {
    let level = this.levels.get(rssi);
    if (!level) this.levels.set(rssi, (level = { detections: 0, devicesByGap: new Map() }));
    return level;
  }
}
