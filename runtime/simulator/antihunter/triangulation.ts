import { SECOND } from '../../model/time.js';
import { distanceM, fromDegrees, type Point } from '../meshtastic/terrain.js';
import type { Scan, ScanContext } from './scans.js';
import { type Band, placeText, rangeOf } from './scene.js';

const ROW_EVERY_MS = 4 * SECOND;
const NOT_HEARD_DBM = -128;
const SEARCH = { reachM: 200, stepM: 4 };
const PEER_ROW = /^(\w+): T_D: (\S+) RSSI:(-\d+) Hits=[1-9]\d* Type:\w+ GPS=(\S+),(\S+)/;

interface Range {
  at: Point;
  rangeM: number;
}

/** The point whose distances best fit the ranges, and how far off they are on average. */
function bestFit(ranges: Range[]): { at: Point; errorM: number } {
  const { reachM, stepM } = SEARCH;
  const [east, north] = ranges[0]!.at;
  let best = { at: ranges[0]!.at, errorM: Infinity };
  for (let x = -reachM; x <= reachM; x += stepM) {
    for (let y = -reachM; y <= reachM; y += stepM) {
      const at: Point = [east + x, north + y];
      const squares = ranges.reduce((sum, range) => sum + (distanceM(at, range.at) - range.rangeM) ** 2, 0);
      const errorM = Math.sqrt(squares / ranges.length);
      if (errorM < best.errorM) best = { at, errorM };
    }
  }
  return best;
}

/** One detector's part in a run. Its rows hold the mean and the count since the run began. */
export class Triangulation implements Scan {
  private readonly peers = new Map<string, { at: Point; rssi: number }>();
  private band: Band = 'WiFi';
  private count = 0;
  private sumDbm = 0;
  private lastRowAt: number | undefined;

  constructor(
    private readonly mac: string,
    private readonly context: ScanContext,
    readonly isCoordinator: boolean,
  ) {}

  report(time: number): string[] {
    const { scene, antenna } = this.context;
    for (const { mac, band, rssi } of antenna.hears(scene.devices, time)) {
      if (mac === this.mac) [this.band, this.count, this.sumDbm] = [band, this.count + 1, this.sumDbm + rssi];
    }
    if (time - (this.lastRowAt ??= time) < ROW_EVERY_MS) return [];
    this.lastRowAt = time;
    return [`T_D: ${this.mac} RSSI:${this.meanDbm()} Hits=${this.count} Type:${this.band} ${this.fix()}`];
  }

  overhear(line: string): void {
    const [, id, mac, rssi, lat, lon] = PEER_ROW.exec(line) ?? [];
    if (mac !== this.mac) return;
    this.peers.set(id!, { at: fromDegrees({ lat: Number(lat), lon: Number(lon) }), rssi: Number(rssi) });
  }

  /** The coordinator's own last row, then the result. */
  conclusion(): string[] {
    if (!this.isCoordinator) return [];
    const own = this.count > 0 ? [{ at: this.context.antenna.at, rssi: this.meanDbm() }] : [];
    const nodes = [...own, ...this.peers.values()];
    const lastRow = `T_D: ${this.mac} Hits=${this.count} RSSI:${this.meanDbm()} ${this.fix()}`;
    const complete = `T_C: MAC=${this.mac} Nodes=${nodes.length}`;
    if (nodes.length < 3) return [lastRow, complete];
    const { at, errorM } = bestFit(nodes.map(({ at, rssi }) => ({ at, rangeM: rangeOf(rssi, this.band) })));
    const uncertaintyM = 5 + errorM;
    const percent = (100 * (1 - 0.5 / nodes.length)) / (1 + uncertaintyM / 20);
    const result = `GPS=${placeText(at)} CONF=${percent.toFixed(1)}`;
    return [
      lastRow,
      `T_F: MAC=${this.mac} ${result} UNC=${uncertaintyM.toFixed(1)}`,
      `${complete} ${result} URL=https://www.google.com/maps?q=${placeText(at)}`,
    ];
  }

  hits(): number {
    return this.count;
  }

  private meanDbm(): number {
    return this.count > 0 ? Math.round(this.sumDbm / this.count) : NOT_HEARD_DBM;
  }

  private fix(): string {
    return `GPS=${placeText(this.context.antenna.at)} HDOP=${this.context.hdop.toFixed(1)}`;
  }
}
