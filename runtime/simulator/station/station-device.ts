import type { OutgoingFrame } from '../../model/frame.js';
import type { Json } from '../../model/observation.js';
import { SECOND } from '../../model/time.js';
import type { SimulatedDevice } from '../device.js';

type State = Record<string, Json>;

export interface StationDeviceSpec {
  deviceId: string;
  stationId: string;
  type: string;
  firmwareVersion?: string;
  kitTag?: string;
  periodMs?: number;
  /** With `on` it can be switched, and with `brightness` dimmed. */
  state?: State;
  /** What its sensors read. Only what has changed is reported. */
  measure?(time: number): State;
  /** Whether someone has pressed its button since the last report. */
  isPressed?(time: number): boolean;
}

/** A smart-home device. It repeats its handshake, and does nothing else, until it is told `ok`. */
export class StationDevice implements SimulatedDevice {
  readonly periodMs: number;
  readonly topics: string[];
  readonly state: State;
  accepted = false;
  private firmwareVersion: string;
  private wiped = false;

  constructor(private readonly spec: StationDeviceSpec) {
    this.periodMs = spec.periodMs ?? 20 * SECOND;
    this.topics = [this.topicOf('handshake/ack'), this.topicOf('command')];
    this.state = { ...spec.state };
    this.firmwareVersion = spec.firmwareVersion ?? '0.1.32';
  }

  get lastWill(): OutgoingFrame {
    return this.frame('heartbeat', { status: 'offline' });
  }

  report(time: number): OutgoingFrame[] {
    if (this.wiped) return [];
    if (!this.accepted) return [this.handshake()];
    const changes = Object.entries(this.spec.measure?.(time) ?? {}).filter(
      ([key, value]) => this.state[key] !== value,
    );
    const frames = changes.length > 0 ? [this.change(Object.fromEntries(changes))] : [];
    if (this.spec.isPressed?.(time)) frames.push(this.press());
    return [...frames, this.frame('heartbeat', { status: 'online' })];
  }

  press(): OutgoingFrame {
    return this.frame('event', { event: 'user_event', data: { action: 'button_press' } });
  }

  receive({ topic, payload }: OutgoingFrame, time: number): OutgoingFrame[] {
    let body: State;
    try {
      body = Object(JSON.parse(payload.toString())) as State;
    } catch {
      return [];
    }
    if (topic === this.topicOf('command')) return this.accepted ? this.obey(body) : [];
    if (this.accepted || this.wiped || body.status !== 'ok') return [];
    this.accepted = true;
    return [this.change({ ...this.state, ...this.spec.measure?.(time) })];
  }

  private obey({ action, brightness = 0, url }: State): OutgoingFrame[] {
    if (action === 'reboot' || action === 'ota_update' || action === 'factory_reset') {
      this.accepted = false;
      this.wiped = action === 'factory_reset';
      if (typeof url === 'string') this.firmwareVersion = /\d+\.\d+\.\d+(?=\.bin)/.exec(url)?.[0] ?? '0.2.0';
      return this.wiped ? [this.lastWill] : [this.lastWill, this.handshake()];
    }
    if ('on' in this.state) {
      if (action === 'toggle') this.state.on = !this.state.on;
      if (action === 'turn_on' || action === 'turn_off') this.state.on = action === 'turn_on';
      if (action === 'set_brightness' && 'brightness' in this.state)
        Object.assign(this.state, { brightness, on: brightness !== 0 });
    }
    return [this.change(this.state)];
  }

  private handshake(): OutgoingFrame {
    const { type, kitTag } = this.spec;
    return this.frame('handshake', {
      type,
      firmwareVersion: this.firmwareVersion,
      chip: 'esp32c3',
      kit_tag: kitTag,
    });
  }

  private change(state: State): OutgoingFrame {
    Object.assign(this.state, state);
    return this.frame('state', { state });
  }

  private frame(suffix: string, body: object): OutgoingFrame {
    return { topic: this.topicOf(suffix), payload: Buffer.from(JSON.stringify(body)) };
  }

  private topicOf(suffix: string): string {
    return `station/${this.spec.stationId}/device/${this.spec.deviceId}/${suffix}`;
  }
}
