import type { Duplex } from 'node:stream';
import { type IClientOptions, type IPublishPacket, MqttClient } from 'mqtt';
import type { InputError } from '../../model/errors.js';
import { ArrivalQueue, explainNotStored } from './arrival-queue.js';
import type { BrokerUrl } from './broker-url.js';
import type { IncomingMessage, OutgoingMessage } from './broker.js';
import { CopyDetector } from './copy-detector.js';
import { explainConnectionError, explainHangUp, explainReasonCode } from './external-causes.js';
import { GatedSocket } from './gated-socket.js';
import type { InFlight } from './in-flight.js';
import { STAND_IN_TOPIC } from './packet-sieve.js';

export interface ConnectionOwner {
  url: BrokerUrl;
  inFlight: InFlight;
  /** False once messages are to be left with the broker. */
  isReceiving(): boolean;
  deliver(message: IncomingMessage): Promise<unknown> | undefined;
  refused(reason: Pick<InputError, 'code' | 'message'>): void;
  connected(sessionPresent: boolean): void;
  closed(cause: string): void;
}

/** Given an error, mqtt.js skips its own PUBACK and reads on. It does not promise this, so a test guards it. */
const ACKNOWLEDGE_LATER = new Error('Acknowledged after the commit');
const PUBACK_HEADER = 0x4002;
const DISCONNECT = Buffer.from([0xe0, 0]);
/** Just under the number of packet ids, beyond which mqtt.js would queue without limit. */
const MAX_UNCONFIRMED = 65_000;
const GOODBYE_MS = 1000;

/**
 * One network connection to an external broker. Nothing in it outlives the socket, so a late commit can never
 * acknowledge a packet id that a newer connection uses for another message.
 */
export class Connection {
  readonly client: MqttClient;

  private readonly gate: GatedSocket;
  private readonly closed: Promise<void>;
  private readonly arrivals: ArrivalQueue;
  private readonly copies = new CopyDetector();
  private readonly unconfirmed = new Set<(error: Error) => void>();
  private dueAcknowledgements: number[] = [];
  private connectedAt?: number;
  private ending = false;
  private cause?: string;

  constructor(
    socket: Duplex,
    options: IClientOptions,
    private readonly owner: ConnectionOwner,
  ) {
    this.arrivals = new ArrivalQueue(owner.inFlight);
    this.gate = new GatedSocket(socket, owner.inFlight, (reason) => owner.refused(reason));
    // A turn later, so that mqtt.js has handled the last packets and reported its errors.
    this.gate.once('end', () => setImmediate(() => this.gate.destroy()));
    this.closed = new Promise((resolve) => this.gate.once('close', resolve)).then(() => this.onClosed());

    this.client = new MqttClient(() => this.gate, { ...options, reconnectPeriod: 0, resubscribe: false });
    this.client.handleMessage = (packet, done) => this.receive(packet, done);
    this.client.onKeepaliveTimeout = () => this.onPingUnanswered();
    this.client.on('error', (error) => (this.cause ??= explainConnectionError(error, owner.url)));
    this.client.on('disconnect', ({ reasonCode = 0 }) => this.drop(explainReasonCode(reasonCode)));
    this.client.once('connect', ({ sessionPresent }) => {
      this.connectedAt = performance.now();
      if (this.isOpen) owner.connected(sessionPresent);
    });
  }

  get isOpen(): boolean {
    return this.connectedAt !== undefined && !this.ending && !this.gate.destroyed;
  }

  /** Undefined until the broker has accepted the connection. */
  get connectedMs(): number | undefined {
    return this.connectedAt === undefined ? undefined : performance.now() - this.connectedAt;
  }

  publish({ topic, payload, qos, retain }: OutgoingMessage): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.unconfirmed.size >= MAX_UNCONFIRMED) throw new Error('Too many messages wait for the broker');
      this.unconfirmed.add(reject);
      this.client.publish(topic, payload, { qos, retain }, (error) => {
        this.unconfirmed.delete(reject);
        if (error) reject(error);
        else resolve();
      });
    });
  }

  /** Sends the acknowledgements that are due, says goodbye, and resolves when the socket has closed. */
  async end(cause?: string): Promise<void> {
    this.cause ??= cause;
    if (this.isOpen) {
      this.writeAcknowledgements();
      this.gate.end(DISCONNECT);
    } else if (!this.ending) this.gate.destroy();
    this.ending = true;
    const timer = setTimeout(() => this.gate.destroy(), GOODBYE_MS);
    await this.closed;
    clearTimeout(timer);
  }

  private receive(packet: IPublishPacket, done: (error?: Error) => void): void {
    if (this.ending || !this.owner.isReceiving()) return done(ACKNOWLEDGE_LATER);
    const { topic, qos, messageId } = packet;
    const message: IncomingMessage = {
      topic,
      payload: packet.payload as Buffer,
      packetId: qos > 0 ? messageId : undefined,
      redelivered: packet.dup,
      retained: packet.retain,
    };
    const isNews = topic !== STAND_IN_TOPIC && !this.copies.isCopy(packet);
    this.arrivals.add(message, isNews ? this.owner.deliver(message) : undefined, (failure) => {
      if (failure) this.onNotStored(message, failure);
      else if (qos === 1) this.acknowledge(messageId!);
      // We subscribe at QoS 1, so this comes only from a session that another program left. mqtt.js completes it.
      if (qos === 2) done(failure);
    });
    if (qos !== 2) done(ACKNOWLEDGE_LATER);
  }

  private acknowledge(packetId: number): void {
    if (this.dueAcknowledgements.push(packetId) === 1) process.nextTick(() => this.writeAcknowledgements());
  }

  private writeAcknowledgements(): void {
    const packetIds = this.dueAcknowledgements;
    this.dueAcknowledgements = [];
    if (packetIds.length === 0 || !this.gate.writable) return;
    const packets = Buffer.allocUnsafe(4 * packetIds.length);
    packetIds.forEach((packetId, index) =>
      packets.writeUInt32BE((PUBACK_HEADER << 16) | packetId, 4 * index),
    );
    this.gate.write(packets);
  }

  private onNotStored({ topic, packetId }: IncomingMessage, failure: Error): void {
    this.owner.refused({ code: 'not_stored', message: explainNotStored(topic, failure) });
    // Only a new connection makes the broker repeat a message, and it never repeats one of QoS 0.
    if (packetId !== undefined) void this.end(`Messages cannot be stored: ${failure.message}`);
  }

  /** The answer may be stuck behind a long message, or behind those that we are not reading yet. */
  private onPingUnanswered(): void {
    if (this.gate.silentMs < this.client.keepalive * 1000) this.client.sendPing();
    else this.drop('The broker stopped answering. Check the network');
  }

  private drop(cause: string): void {
    this.cause ??= cause;
    this.gate.destroy();
  }

  private onClosed(): void {
    const { failure } = this.gate;
    const hungUp = !failure || /^(read|write) (ECONNRESET|EPIPE)/.test(failure.message);
    this.cause ??= hungUp
      ? explainHangUp(this.connectedMs, this.owner.url)
      : explainConnectionError(failure, this.owner.url);
    this.client.end(true);
    for (const reject of this.unconfirmed) reject(new Error(this.cause));
    this.owner.closed(this.cause);
  }
}
