import { EventEmitter } from 'node:events';
import type { Advertisement } from '../../links/ble/adapter.js';
import type { Bluetooth } from '../../links/ble/bluetooth.js';
import type { Candidate } from '../../model/api/provisioning.js';
import { candidateOf } from './recognition.js';
import type { Timings } from './settings.js';

export const MAX_CANDIDATES = 200;

interface Surroundings {
  bluetooth: Bluetooth;
  timings: Timings;
  settings: { serviceUuid: string };
  /** A device stops advertising while we talk to it. */
  isBusy(externalId: string): boolean;
}

interface Entry {
  candidate: Candidate;
  heardAt: number;
  untold: boolean;
}

/** The devices nearby that wait to be set up. It scans, and has any, only while someone watches. */
export class Candidates extends EventEmitter<{
  candidate: [Candidate];
  gone: [externalId: string];
  crowded: [];
}> {
  private readonly entries = new Map<string, Entry>();
  private readonly watchers = new Set<object>();
  private stopScan?: () => void;
  private timer?: NodeJS.Timeout;

  constructor(private readonly around: Surroundings) {
    super();
    this.setMaxListeners(0);
  }

  /** The strongest first. */
  all(): Candidate[] {
    return [...this.entries.values()].map(({ candidate }) => candidate).sort((a, b) => b.rssi - a.rssi);
  }

  get(externalId: string): Candidate | undefined {
    return this.entries.get(externalId)?.candidate;
  }

  /** Lasts until the returned function is called. */
  watch(): () => void {
    const watcher = {};
    if (this.watchers.add(watcher).size === 1) this.start();
    return () => {
      if (this.watchers.delete(watcher) && this.watchers.size === 0) this.stop();
    };
  }

  remove(externalId: string): void {
    if (this.entries.delete(externalId)) this.emit('gone', externalId);
  }

  private start(): void {
    this.stopScan = this.around.bluetooth.scan((advertisement) => this.hear(advertisement));
    this.timer = setInterval(() => this.refresh(), this.around.timings.refreshMs);
  }

  private stop(): void {
    this.stopScan?.();
    clearInterval(this.timer);
    this.entries.clear();
  }

  private hear(advertisement: Advertisement): void {
    const candidate = candidateOf(advertisement, this.around.settings.serviceUuid);
    if (!candidate) return;
    const isKnown = this.entries.has(candidate.externalId);
    if (!isKnown && !this.makeRoomFor(candidate)) return;
    this.entries.set(candidate.externalId, { candidate, heardAt: performance.now(), untold: isKnown });
    if (!isKnown) this.emit('candidate', candidate);
  }

  /** In a crowd the nearest are kept, since the device in someone's hand is among them. */
  private makeRoomFor({ rssi }: Candidate): boolean {
    if (this.entries.size < MAX_CANDIDATES) return true;
    this.emit('crowded');
    const weakest = this.all().at(-1)!;
    if (rssi > weakest.rssi) this.remove(weakest.externalId);
    return rssi > weakest.rssi;
  }

  private refresh(): void {
    const now = performance.now();
    for (const [externalId, entry] of this.entries) {
      if (entry.untold) this.emit('candidate', entry.candidate);
      else if (this.around.isBusy(externalId)) entry.heardAt = now;
      else if (now - entry.heardAt > this.around.timings.silenceMs) this.remove(externalId);
      entry.untold = false;
    }
  }
}
