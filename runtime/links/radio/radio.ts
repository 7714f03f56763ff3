import { EventEmitter } from 'node:events';
import { InputError, messageOf } from '../../model/errors.js';
import type { RadioIdentity, RadioProtocol } from '../../model/radio.js';
import { backoffMs } from '../../support/backoff.js';
import { Task } from '../../support/task.js';
import type { LinkStatus } from '../link.js';
import { placeOf, type RadioAddress } from './address.js';
import { Connection } from './connection.js';
import { dialFor } from './dial.js';
import type { ListPorts } from './serial-ports.js';
import { TIMING, type Timing } from './timing.js';
import { checkNotHeld, type Dial, heldDevices, type Transport } from './transport.js';

export interface RadioSettings {
  name: string;
  protocol: string;
  address: RadioAddress;
}

export interface RadioParts {
  loadProtocol(): Promise<RadioProtocol>;
  timing?: Partial<Timing>;
  listPorts?: ListPorts;
}

/** Resolves when the message is safe. It never rejects. */
export type Subscriber = (topic: string, payload: Buffer) => Promise<void>;

const MAX_SENDING = 256;

function explainNoHandshake({ protocol, address }: RadioSettings, heardBytes: boolean): string {
  const symptom = heardBytes ? `It talks, but not as a ${protocol} radio` : `No ${protocol} radio answers`;
  const suspects = {
    serial: 'the baud rate, and that its firmware serves USB',
    tcp: 'the port, and that no other program is connected',
    ble: 'and that it is paired',
  };
  return `${symptom}: check the protocol, ${suspects[address.kind]}`;
}

/** Keeps one radio connected, for all who use it. `status` also fires when the identity changes. */
export class Radio extends EventEmitter<{ status: [LinkStatus]; fault: [unknown] }> {
  readonly name: string;
  readonly protocol: string;
  readonly address: string;
  /** `connected` only after the handshake. */
  status: LinkStatus = { state: 'connecting' };
  /** As of the last handshake. */
  identity: RadioIdentity = {};

  private readonly timing: Timing;
  private readonly subscribers = new Set<Subscriber>();
  private readonly stopping = new AbortController();
  private readonly task = new Task(
    () => this.connect(),
    (error) => this.retryAfter(messageOf(error)),
  );
  private dial?: Dial;
  private connection?: Connection;
  private failures = 0;
  private sending = 0;
  private sendingBans = 0;

  constructor(
    readonly settings: RadioSettings,
    private readonly parts: RadioParts,
  ) {
    super();
    this.setMaxListeners(0);
    this.name = settings.name;
    this.protocol = settings.protocol;
    this.address = placeOf(settings.address);
    this.timing = { ...TIMING, ...parts.timing };
  }

  get receiveOnly(): boolean {
    return this.sendingBans > 0;
  }

  /** Makes it receive-only, until the returned function is called. The session's own requests go on. */
  forbidSending(): () => void {
    this.sendingBans++;
    return () => void this.sendingBans--;
  }

  subscribe(subscriber: Subscriber): () => void {
    this.subscribers.add(subscriber);
    return () => void this.subscribers.delete(subscriber);
  }

  start(): void {
    this.task.start();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.connection?.end('The link is stopping');
    await this.task.stop();
    this.status = { state: 'disconnected' };
  }

  /** One message, without framing. Resolves once written; nothing is kept for a later connection. */
  async send(message: Buffer, commandId?: string): Promise<void> {
    const { name, connection, status } = this;
    if (this.receiveOnly) throw new InputError('receive_only', `${name} is set to receive only`);
    if (!connection || status.state !== 'connected')
      throw new InputError(
        'link_down',
        `${name} is not connected${status.detail ? `. ${status.detail}` : ''}`,
      );
    if (this.sending >= MAX_SENDING)
      throw new InputError('rate_limited', `${MAX_SENDING} messages are already waiting for ${name}`);
    this.sending++;
    await connection.send(message, commandId).finally(() => this.sending--);
  }

  /** One connection, from start to end. Returns the pause before the next. */
  private async connect(): Promise<number> {
    const protocol = await this.parts.loadProtocol();
    this.dial ??= dialFor(this.settings.address, protocol, this.timing.connectMs, this.parts.listPorts);
    const transport = await this.dial(this.stopping.signal);
    try {
      this.stopping.signal.throwIfAborted();
      checkNotHeld(transport.device);
    } catch (error) {
      await transport.close();
      throw error;
    }
    heldDevices.add(transport.device);
    const cause = await this.converse(transport, protocol).finally(() =>
      heldDevices.delete(transport.device),
    );
    return this.retryAfter(cause);
  }

  private async converse(transport: Transport, protocol: RadioProtocol): Promise<string> {
    let readyAt: number | undefined;
    this.connection = new Connection(transport, protocol, this.timing, {
      deliver: async (topic, payload) => {
        await Promise.all([...this.subscribers].map((subscriber) => subscriber(topic, payload)));
      },
      ready: (identity) => {
        readyAt ??= performance.now();
        this.identity = identity;
        this.announce({ state: 'connected' });
      },
      ended: (detail) => this.noteFailure(detail),
      fault: (error) => this.emit('fault', error),
      explainNoHandshake: (heardBytes) => explainNoHandshake(this.settings, heardBytes),
    });
    this.connection.start();
    const cause = await this.connection.closed;
    this.connection = undefined;
    if (readyAt !== undefined && performance.now() - readyAt >= this.timing.steadyMs) this.failures = 0;
    return cause;
  }

  private retryAfter(cause: string): number {
    this.noteFailure(cause);
    return backoffMs(++this.failures, this.timing.retry);
  }

  /** The cause stays on show during the next attempts, so that it can be read. */
  private noteFailure(detail: string): void {
    if (!this.stopping.signal.aborted && detail !== this.status.detail)
      this.announce({ state: 'disconnected', detail });
  }

  private announce(status: LinkStatus): void {
    this.status = status;
    try {
      this.emit('status', status);
    } catch (error) {
      this.emit('fault', error);
    }
  }
}
