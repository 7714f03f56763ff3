// It shares no code with `protocols/antihunter`, so that it cannot share a mistake.
import { MINUTE, SECOND } from '../../model/time.js';
import type { Point } from '../meshtastic/terrain.js';
import { Random } from '../random.js';
import { Eraser } from './eraser.js';
import { type Fitting, Health } from './health.js';
import { type Scan, type ScanContext, SCANS } from './scans.js';
import { Antenna, type Band, placeText, type Scene } from './scene.js';
import { Settings, within } from './settings.js';
import { Triangulation } from './triangulation.js';

export interface DetectorPlan extends Partial<Omit<Fitting, 'place'>> {
  id: string;
  at: Point;
}

const MODES: Band[][] = [['WiFi'], ['BLE'], ['WiFi', 'BLE']];
const COMMAND = /^(?:@(\w+) )?([A-Z_]+)(?::(.*))?$/;
const TRIANGULATION = /^((?:[0-9A-F]{2}:){5}[0-9A-F]{2}):(\d+)(?::(\w+))?/i;
const LONGEST_SCAN_S = 86_400;

/** An AntiHunter node with firmware 1.0, as its serial port shows it. It has no timers of its own. */
export class SimulatedDetector {
  readonly settings: Settings;
  private readonly antenna: Antenna;
  private readonly fitting: Fitting;
  private readonly health: Health;
  private readonly eraser: Eraser;
  private readonly unsent: string[] = [];
  private bands: Band[] = ['WiFi', 'BLE'];
  private running: { name: string; scan: Scan; endsAt: number } | undefined;
  private last: { name: string; scan: Scan } | undefined;

  constructor(
    { id, at, hdop = 1.1, satellites = 9, usualTempC = 38 }: DetectorPlan,
    private readonly scene: Scene,
    bootTime: number,
  ) {
    const random = new Random(parseInt(id, 36));
    this.settings = new Settings(id);
    this.antenna = new Antenna(at, random);
    this.fitting = { place: placeText(at), hdop, satellites, usualTempC };
    this.health = new Health(this.fitting, this.settings, bootTime);
    this.eraser = new Eraser(random, ` GPS:${this.fitting.place}`);
    this.say(this.health.startup());
  }

  get isTriangulating(): boolean {
    return this.running?.scan instanceof Triangulation;
  }

  /** What it has written since the last call. Calls come in time order, about a second apart. */
  linesAt(time: number): string[] {
    if (this.running) this.say(this.running.scan.report(time));
    if (this.running && time >= this.running.endsAt) this.say(this.stop()!.conclusion());
    if (!this.isTriangulating) this.say([...this.health.heartbeat(time), ...this.eraser.report(time)]);
    return this.unsent.splice(0);
  }

  /** A text from the mesh. A command that is unknown or malformed gets no reply. */
  hear(text: string, time: number): void {
    if (this.running?.scan instanceof Triangulation) this.running.scan.overhear(text);
    const [, target = 'ALL', name, value = ''] = COMMAND.exec(text.trim()) ?? [];
    if (name && (target === 'ALL' || target === this.settings.id)) {
      this.say(this.answer(name, value, target === 'ALL', time));
    }
  }

  shake(time: number): void {
    if (!this.settings.sensesVibration || this.isTriangulating) return;
    this.say([this.health.vibration(time), ...this.eraser.disturb(time)]);
  }

  say(bodies: string[]): void {
    this.unsent.push(...bodies.map((body) => `${this.settings.id}: ${body}\r\n`));
  }

  scanContext(bands = this.bands): ScanContext {
    const { scene, antenna, settings, fitting } = this;
    const { targets, weakestDbm } = settings;
    return { scene, antenna, bands, targets, weakestDbm, hdop: fitting.hdop, claimEveryMs: MINUTE };
  }

  private answer(name: string, value: string, isToAll: boolean, time: number): string[] {
    const params = value ? value.split(':') : [];
    switch (name) {
      case 'STATUS':
        return [this.health.status(this.activity(), time)];
      case 'VIBRATION_STATUS':
        return [this.health.vibrationStatus(time)];
      case 'BATTERY_SAVER_STATUS':
        return [this.health.saverStatus(time)];
      case 'BASELINE_STATUS':
        return [this.baselineStatus()];
      case 'STOP':
        this.stop();
        return ['STOP_ACK:OK'];
      case 'PROBE_STOP':
        if (this.running?.name === 'PROBE') this.stop();
        return ['PROBE_ACK:STOPPED'];
      case 'TRIANGULATE_START':
        return this.triangulate(value, isToAll, time);
      case 'TRIANGULATE_STOP':
        return ['TRIANGULATE_STOP_ACK', ...(this.isTriangulating ? this.stop()!.conclusion() : [])];
      case 'TRIANGULATE_RESULTS':
        return this.triangulationResults();
    }
    const changed = this.settings.change(name, value);
    if (changed) return [changed];
    return this.eraser.answer(name, params, time) ?? this.startScan(name, params, time);
  }

  private startScan(command: string, params: string[], time: number): string[] {
    const name = command.replace(/_START$/, '');
    const kind = name === command ? undefined : SCANS.get(name);
    const bands = kind?.bands ?? MODES[within(params.shift(), 0, 2) ?? -1];
    const seconds = params.includes('FOREVER') ? Infinity : within(params[0], 1, LONGEST_SCAN_S);
    if (!kind || !bands || !seconds) return [];
    if (this.running) return [`${name}_ACK:BUSY`];
    this.bands = bands;
    const endsAt = time + Math.max(seconds, kind.leastS ?? 0) * SECOND;
    this.running = { name, scan: kind.create(this.scanContext()), endsAt };
    return [`${name}_ACK:STARTED`];
  }

  /** Asked alone, it coordinates. Asked with all, it takes part, unless it is the coordinator who is asking. */
  private triangulate(value: string, isToAll: boolean, time: number): string[] {
    const [, mac, secs, third = '2'] = TRIANGULATION.exec(value) ?? [];
    const seconds = within(secs, 10, 3600);
    if (!mac || !seconds) return [];
    if (this.running) return ['TRI_ACK:BUSY'];
    const scan = new Triangulation(mac.toUpperCase(), this.scanContext(), !isToAll);
    this.running = { name: 'TRIANGULATE', scan, endsAt: time + seconds * SECOND };
    if (isToAll) return ['TRI_START_ACK'];
    this.unsent.push(`@ALL TRIANGULATE_START:${mac}:${seconds}:${this.settings.id}:${third}\r\n`);
    return [];
  }

  private triangulationResults(): string[] {
    if (this.last?.name !== 'TRIANGULATE') return ['TRIANGULATE_RESULTS:NO_DATA'];
    return [`TRIANGULATE_RESULTS_START\nHits: ${this.last.scan.hits()}`, 'TRIANGULATE_RESULTS_END'];
  }

  private baselineStatus(): string {
    const [isRunning, isDone] = [this.running?.name === 'BASELINE', this.last?.name === 'BASELINE'];
    const devices = isRunning || isDone ? (this.running ?? this.last)!.scan.hits() : 0;
    const phase = isRunning ? 'ACTIVE' : isDone ? 'COMPLETE' : 'INACTIVE';
    const state = `Scanning:${isRunning ? 'YES' : 'NO'} Established:${isDone ? 'YES' : 'NO'}`;
    return `BASELINE_STATUS: ${state} Devices:${devices} Anomalies:0 Phase1:${phase}`;
  }

  private activity(): string {
    const hits = (this.running ?? this.last)?.scan.hits() ?? 0;
    return `Mode:${this.bands.join('+')} Scan:${this.running ? 'ACTIVE' : 'IDLE'} Hits:${hits}`;
  }

  private stop(): Scan | undefined {
    const { running } = this;
    [this.last, this.running] = [running ?? this.last, undefined];
    return running?.scan;
  }
}

/** The lines of detectors that share a mesh, and so hear each other. */
export function linesOnMesh(detectors: SimulatedDetector[], time: number): string[][] {
  return detectors.map((writer) => {
    const lines = writer.linesAt(time);
    for (const listener of detectors) {
      if (listener !== writer) lines.forEach((line) => listener.hear(line, time));
    }
    return lines;
  });
}
