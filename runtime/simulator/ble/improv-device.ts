import type { Capability, Network } from '../../model/api/provisioning.js';
import { InputError } from '../../model/errors.js';
import { encodeFrame, FrameReader, type ImprovFrame } from '../../protocols/improv/frames.js';
import { bitsOf, COMMAND, ERROR, IMPROV, SERVICE_DATA, STATE } from '../../protocols/improv/service.js';
import { type Characteristic, type PeripheralSpec, SimulatedPeripheral } from './peripheral.js';

export interface ImprovSpec extends PeripheralSpec {
  networks?: Network[];
  capabilities?: Capability[];
  /** It advertises no service data. */
  isRevision1?: boolean;
  hasButton?: boolean;
  /** Someone presses the button this long after a client has connected. */
  pressedAfterMs?: number;
  url?: string;
  /** A result is notified in packets of this size; with 0 it can only be read. */
  packetBytes?: number;
}

const FIRMWARE = ['ESPHome', '2026.11.2', 'ESP32-C3'];
const LINGER_MS = 50;

/** The device's side of Improv Wi-Fi. */
export class ImprovDevice extends SimulatedPeripheral<ImprovSpec> {
  readonly service = IMPROV.service;
  readonly characteristics: Record<string, Characteristic>;
  state: number;
  timesIdentified = 0;
  private error: number = ERROR.none;
  private result: Buffer = Buffer.alloc(0);
  private reader = new FrameReader();

  constructor(spec: ImprovSpec) {
    super(spec);
    this.state = spec.hasButton ? STATE.needsAuthorization : STATE.authorized;
    this.characteristics = {
      [IMPROV.state]: { read: () => Buffer.of(this.state), notifies: true },
      [IMPROV.error]: { read: () => Buffer.of(this.error), notifies: true },
      [IMPROV.command]: { write: (packet) => this.reader.push(packet).forEach((frame) => this.obey(frame)) },
      [IMPROV.result]: { read: () => this.result, notifies: spec.packetBytes !== 0 },
      [IMPROV.capabilities]: { read: () => Buffer.of(this.capabilityBits) },
    };
  }

  override get serviceData(): { uuid: string; data: Buffer }[] {
    const data = Buffer.of(this.state, this.capabilityBits, 0, 0, 0, 0);
    return this.spec.isRevision1 ? [] : [{ uuid: SERVICE_DATA.short, data }];
  }

  override onConnect(): void {
    this.reader = new FrameReader();
    if (this.spec.pressedAfterMs) this.after(this.spec.pressedAfterMs, () => this.pressButton());
  }

  pressButton(): void {
    if (this.state === STATE.needsAuthorization) this.setState(STATE.authorized);
  }

  private get capabilityBits(): number {
    return bitsOf(this.spec.capabilities ?? []);
  }

  private obey(frame: ImprovFrame | InputError): void {
    if (frame instanceof InputError) return this.setError(ERROR.badFrame);
    const { command, strings } = frame;
    const { capabilities = [], name = '', networks = [] } = this.spec;
    const isAsked = (capability: Capability): boolean =>
      command === COMMAND[capability] && capabilities.includes(capability);
    this.setError(ERROR.none);
    if (command === COMMAND.wifi) this.join(strings);
    else if (isAsked('identify')) this.timesIdentified++;
    else if (isAsked('info')) this.answer(command, [...FIRMWARE, name]);
    else if (isAsked('networks')) this.answer(command, triplesOf(networks));
    else this.setError(ERROR.unknownCommand);
  }

  private join([ssid = '', password = '']: string[]): void {
    if (this.state !== STATE.authorized) return this.setError(ERROR.notAuthorized);
    const { url, joinMs = 0 } = this.spec;
    this.setState(STATE.provisioning);
    this.after(joinMs, () => {
      if (!this.spec.canJoin(ssid, password)) {
        this.setError(ERROR.cannotJoin);
        return this.setState(STATE.authorized);
      }
      this.setState(STATE.provisioned);
      this.answer(COMMAND.wifi, url ? [url] : []);
      this.after(Math.max(joinMs, LINGER_MS), () => this.goOffAir());
    });
  }

  private answer(command: number, strings: string[]): void {
    const { packetBytes = 20 } = this.spec;
    this.result = encodeFrame({ command, strings });
    for (let at = 0; packetBytes > 0 && at < this.result.length; at += packetBytes)
      this.emit('notify', IMPROV.result, this.result.subarray(at, at + packetBytes));
  }

  private setState(state: number): void {
    this.emit('notify', IMPROV.state, Buffer.of((this.state = state)));
  }

  private setError(error: number): void {
    this.emit('notify', IMPROV.error, Buffer.of((this.error = error)));
  }
}

function triplesOf(networks: Network[]): string[] {
  return networks.flatMap(({ ssid, rssi, secured }) => [ssid, String(rssi), secured ? 'WPA2' : 'NO']);
}
