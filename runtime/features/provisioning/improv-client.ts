import type { Capability, DeviceDetails } from '../../model/api/provisioning.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { encodeFrame, FrameReader } from '../../protocols/improv/frames.js';
import { infoOf, networksOf, nextUrlOf } from '../../protocols/improv/results.js';
import { capabilitiesOf, COMMAND, ERROR, IMPROV, STATE } from '../../protocols/improv/service.js';
import { failed, hungUp, isFailure } from './failure.js';
import type { Wifi } from './settings.js';
import type { OnStep, Visit } from './visit.js';

function refusalOf(error: number): InputError {
  switch (error) {
    case ERROR.cannotJoin:
      return failed(
        'wrong_password',
        'The device could not join: check the password, and that it can hear the network',
      );
    case ERROR.notAuthorized:
      return failed('not_authorized', 'The device is not authorized: press its button, and try again');
    case ERROR.unknownCommand:
      return failed('unsupported', 'The device does not know that command');
    default:
      return failed('device_error', `The device reports Improv error ${error}: restart it, and try again`);
  }
}

/** A conversation with an Improv device. */
export class ImprovClient {
  private capabilities: Capability[] = [];
  private state?: number;
  /** These three concern the latest command only. */
  private error: number = ERROR.none;
  private reader = new FrameReader();
  private readonly results = new Map<number, string[]>();

  private constructor(private readonly visit: Visit) {}

  static async open(visit: Visit): Promise<ImprovClient> {
    const client = new ImprovClient(visit);
    await visit.connect(IMPROV.service);
    await client.greet();
    return client;
  }

  async identify(): Promise<void> {
    if (!this.capabilities.includes('identify'))
      throw failed('unsupported', 'The device cannot identify itself');
    await this.send(COMMAND.identify);
  }

  /** What it will not tell is left out, since some tell it only once authorized. */
  async inspect(): Promise<DeviceDetails> {
    const info = await this.query('info');
    const networks = await this.query('networks');
    return {
      capabilities: this.capabilities,
      ...(info && { info: infoOf(info) }),
      ...(networks && { networks: networksOf(networks) }),
    };
  }

  /** Resolves, once the device has joined, to the address that it gave for going on. */
  async provision({ ssid, password }: Wifi, onStep: OnStep): Promise<string | undefined> {
    const { confirmMs, pollMs } = this.visit.timings;
    await this.untilAuthorized(onStep);
    onStep('sending');
    // A quick device has joined and hung up before it has acknowledged.
    await this.send(COMMAND.wifi, [ssid, password]).catch((error: unknown) => {
      if (!this.hasJoined() && !this.error) throw error;
    });
    onStep('joining', confirmMs);
    if (!(await this.until(this.hasJoined, confirmMs)))
      throw failed('timeout', `The device took the details, but did not confirm in ${confirmMs / SECOND} s`);
    // It has joined, whatever becomes of the connection now.
    const result = await this.resultOf(COMMAND.wifi, pollMs).catch(() => undefined);
    return result && nextUrlOf(result, password);
  }

  private readonly hasJoined = (): boolean => this.state === STATE.provisioned;

  private async greet(): Promise<void> {
    const { visit } = this;
    const follow = (uuid: string, note: (value: Buffer) => void): Promise<void> =>
      visit.ask((gatt) =>
        gatt.subscribe(uuid, (value) => {
          note(value);
          visit.wake();
        }),
      );
    if (await visit.ask((gatt) => gatt.can('read', IMPROV.capabilities)))
      this.capabilities = capabilitiesOf((await this.read(IMPROV.capabilities))[0] ?? 0);
    // Having joined is final, though some devices then announce that their service has stopped.
    await follow(IMPROV.state, ([state]) => (this.state = this.hasJoined() ? this.state : state));
    await follow(IMPROV.error, ([error = ERROR.none]) => (this.error = error));
    if (await visit.ask((gatt) => gatt.can('notify', IMPROV.result)))
      await follow(IMPROV.result, (packet) => this.collect(this.reader, packet));
    const [state] = await this.read(IMPROV.state);
    this.state ??= state;
  }

  private async untilAuthorized(onStep: OnStep): Promise<void> {
    const { authorizeMs } = this.visit.timings;
    // What it reports now is left from someone's earlier attempt.
    const isSettled = (): boolean => this.state === STATE.authorized || this.hasJoined() || this.visit.lost;
    if (this.state === STATE.needsAuthorization) onStep('authorizing', authorizeMs);
    await this.visit.until(isSettled, authorizeMs);
    if (this.visit.lost) throw hungUp();
    if (this.state === STATE.needsAuthorization)
      throw failed('not_authorized', `Nobody pressed the device's button in ${authorizeMs / SECOND} s`);
    if (this.state !== STATE.authorized)
      throw failed('device_error', 'The device is busy, or has been set up already: reset it, and try again');
  }

  private async query(name: 'info' | 'networks'): Promise<string[] | undefined> {
    if (!this.capabilities.includes(name)) return undefined;
    await this.send(COMMAND[name]);
    return this.resultOf(COMMAND[name], this.visit.timings.resultMs).catch((error: unknown) => {
      if (this.error && isFailure(error)) return undefined;
      throw error;
    });
  }

  private async send(command: number, strings: string[] = []): Promise<void> {
    this.error = ERROR.none;
    this.reader = new FrameReader();
    this.results.clear();
    await this.visit.ask((gatt) => gatt.write(IMPROV.command, encodeFrame({ command, strings })));
  }

  /** A result comes in one notification or several, or else has to be read: some cut it short, or notify nothing. */
  private async resultOf(command: number, timeoutMs: number): Promise<string[] | undefined> {
    const deadline = performance.now() + timeoutMs;
    const hasCome = (): boolean => this.results.has(command);
    do {
      if (await this.until(hasCome, 0)) break;
      this.collect(new FrameReader(), await this.read(IMPROV.result));
    } while (!(await this.until(hasCome, this.visit.timings.pollMs)) && performance.now() < deadline);
    return this.results.get(command);
  }

  private collect(reader: FrameReader, packet: Buffer): void {
    for (const frame of reader.push(packet))
      if (!(frame instanceof InputError)) this.results.set(frame.command, frame.strings);
  }

  private read(uuid: string): Promise<Buffer> {
    return this.visit.ask((gatt) => gatt.read(uuid));
  }

  /** Throws if the device refuses or hangs up first. */
  private async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    await this.visit.until(() => condition() || this.error || this.visit.lost, timeoutMs);
    if (condition()) return true;
    if (this.error) throw refusalOf(this.error);
    if (this.visit.lost) throw hungUp();
    return false;
  }
}
