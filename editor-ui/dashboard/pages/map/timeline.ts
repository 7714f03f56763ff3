import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { now } from '../../../components/index.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../../i18n/index.js';
import { loadPreference, savePreference } from '../../../preferences.js';
import { useDevices } from '../../store/devices/index.js';
import { type ObservationBatch, watchObservations } from '../../store/live/index.js';
import { type MapState, useMap } from '../../store/map/index.js';

export const SPANS_MS = [15 * MINUTE, HOUR, 6 * HOUR, DAY, 7 * DAY, 30 * DAY];

const PLAY_FRAMES = 100;
const PLAY_FRAME_MS = 200;
/** Live history is loaded again now and then, which drops the old ends of trails. */
const REFRESH_MS = 3 * MINUTE;
const REFRESH_AFTER_GAP_MS = 5 * SECOND;

/** The moment that the map shows. It keeps the history in the store in step with that. */
export class Timeline implements ReactiveController {
  /** Null is live. The store's own `at` follows once that moment has loaded. */
  at: number | null = null;
  spanMs = Number(loadPreference('map.span', SPANS_MS.map(String)) ?? 6 * HOUR);
  playing = false;

  private readonly map;
  private readonly devices;
  private stale = true;
  private loading = false;
  /** The next frame while playing, or the next refresh while live. */
  private timer?: number;
  private gapSeen = false;
  private connected = false;

  constructor(private readonly host: ReactiveControllerHost) {
    this.map = useMap(host);
    this.devices = useDevices(host);
    watchObservations(host, (batch) => this.receive(batch));
    host.addController(this);
  }

  get history(): MapState {
    return this.map.state;
  }

  seek(at: number | null): void {
    this.playing = false;
    this.goTo(at);
  }

  setSpan(spanMs: number): void {
    this.spanMs = spanMs;
    savePreference('map.span', String(spanMs));
    this.goTo(this.at === null ? null : Math.max(this.at, now() - spanMs));
  }

  togglePlay(): void {
    this.playing = !this.playing;
    this.goTo(this.at ?? now() - this.spanMs);
  }

  reload(): void {
    this.goTo(this.at);
  }

  hostConnected(): void {
    this.connected = true;
  }

  hostDisconnected(): void {
    this.connected = false;
    clearTimeout(this.timer);
    // Or the next visit would open on a moment in the past.
    this.map.reset();
  }

  /** One request at a time: a drag of the slider skips the moments that the gateway had no time for. */
  hostUpdated(): void {
    // The gateway's clock arrives with the devices.
    if (this.stale && !this.loading && this.connected && this.devices.state.ready) void this.load();
  }

  private goTo(at: number | null): void {
    clearTimeout(this.timer);
    this.at = at !== null && at < now() ? at : null;
    this.playing &&= this.at !== null;
    this.stale = true;
    this.host.requestUpdate();
  }

  private async load(): Promise<void> {
    this.stale = this.gapSeen = false;
    this.loading = true;
    await this.map.loadHistory(this.at, this.spanMs);
    this.loading = false;
    this.playing &&= !this.history.error;
    this.host.requestUpdate();

    const { at } = this;
    if (at === null) this.schedule(null, this.gapSeen ? REFRESH_AFTER_GAP_MS : REFRESH_MS);
    else if (this.playing) this.schedule(at + this.spanMs / PLAY_FRAMES, PLAY_FRAME_MS);
  }

  private schedule(at: number | null, delayMs: number): void {
    clearTimeout(this.timer);
    if (this.connected && !this.stale) this.timer = window.setTimeout(() => this.goTo(at), delayMs);
  }

  private receive({ observations, gap }: ObservationBatch): void {
    if (this.at !== null) return;
    const positions = observations.filter((observation) => observation.kind === 'position');
    if (positions.length > 0) this.map.wsPositionsReceived(positions);
    if (gap && !this.gapSeen) this.schedule(null, REFRESH_AFTER_GAP_MS);
    this.gapSeen ||= gap;
  }
}
