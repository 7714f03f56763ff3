import { once } from 'node:events';
import { createServer, isIPv6, type Server, type Socket } from 'node:net';
import { Aedes, type AuthenticateError, type Client, type PublishPacket } from 'aedes';
import { InputError } from '../../model/errors.js';
import { type AdmissionPolicy, refusalOf } from './admission.js';
import { ArrivalQueue, explainNotStored, type Settle } from './arrival-queue.js';
import { BaseBroker } from './base-broker.js';
import { boundPersistence } from './bounded-persistence.js';
import type { Broker, IncomingMessage, OutgoingMessage, Receiver } from './broker.js';
import { explainClientError, explainFirstByte, explainListenError } from './embedded-causes.js';
import { GatedSocket } from './gated-socket.js';
import { MAX_IN_FLIGHT } from './limits.js';
import { STAND_IN_TOPIC } from './packet-sieve.js';
import { checkTopic, quoteTopic } from './topics.js';

export interface EmbeddedBrokerOptions extends AdmissionPolicy {
  host: string;
  port: number;
}

interface Peer {
  address: string;
  arrivals: ArrivalQueue;
}

const MAX_CLIENTS = 1024;
/** A subscriber that takes nothing for this long is dropped, since aedes makes publishers wait for it. */
const FROZEN_SUBSCRIBER_MS = 10_000;
/** An MQTT 5 CONNACK with the reason "unsupported protocol version". aedes would answer in the older layout. */
const CONNACK_NOT_MQTT_5 = Buffer.from([0x20, 3, 0, 0x84, 0]);
const RETURN_CODES = { bad_credentials: 4, anonymous_client: 5 };

function reservedTopic(topic: string): InputError {
  return new InputError('reserved_topic', `The topic ${quoteTopic(topic)} is reserved: $SYS is the broker's`);
}

/**
 * aedes withholds from subscribers a message that was overtaken on its way through, as one of QoS 2 is by one of
 * QoS 0 from the same commit. In a turn of the event loop to itself, none can be. aedes sees to that for QoS 1.
 */
function ownTurn(): Promise<void> {
  return new Promise(setImmediate);
}

/** An MQTT 3.1.1 broker inside this process. It acknowledges a message only when its Receivers have stored it. */
export class EmbeddedBroker extends BaseBroker implements Broker {
  readonly address: string;
  readonly allowsAnonymous: boolean;

  private aedes?: Aedes;
  private server?: Server;
  private readonly peers = new WeakMap<Client, Peer>();
  private readonly sockets = new Set<Socket>();

  constructor(private readonly options: EmbeddedBrokerOptions) {
    super();
    this.address = `mqtt://${isIPv6(options.host) ? `[${options.host}]` : options.host}:${options.port}`;
    this.allowsAnonymous = options.allowAnonymous ?? false;
  }

  subscribe(filters: string[], receive: Receiver): () => void {
    return this.subscriptions.add(filters, receive);
  }

  async publish({ topic, payload, qos, retain }: OutgoingMessage): Promise<void> {
    checkTopic(topic);
    if (topic.startsWith('$SYS/')) throw reservedTopic(topic);
    const { aedes } = this;
    if (!aedes || !this.server || this.stopped)
      throw new Error(`The broker at ${this.address} is not running`);

    await this.subscriptions.deliver({ topic, payload, redelivered: false });
    await ownTurn();
    await new Promise<void>((resolve, reject) => {
      const packet: PublishPacket = { cmd: 'publish', topic, payload, qos, retain, dup: false };
      aedes.publish(packet, (error) => (error ? reject(error) : resolve()));
    });
  }

  /** Clients come to this broker, so it has no connection to renew. */
  refresh(): void {}

  protected async open(): Promise<void> {
    const aedes = (this.aedes ??= await this.createAedes());
    const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
    server.maxConnections = MAX_CLIENTS;
    server.on('connection', (socket) => this.accept(aedes, socket));
    server.on('drop', () =>
      this.emit('refused', 'too_many_clients', `Refused a client: ${MAX_CLIENTS} are connected`),
    );
    await once(server.listen(this.options.port, this.options.host), 'listening');
    // From here on an error concerns one incoming connection, as when file descriptors run out.
    server.on('error', ({ message }) => this.emit('refused', 'not_accepted', `Refused a client: ${message}`));
    this.server = server;
    this.setStatus({ state: 'connected' });
  }

  protected async close(): Promise<void> {
    const { aedes, server } = this;
    const closed = server && new Promise((resolve) => server.close(resolve));
    if (aedes) await new Promise<void>((resolve) => aedes.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  protected explain(error: unknown): string {
    return explainListenError(error, this.options);
  }

  private async createAedes(): Promise<Aedes> {
    const aedes = await Aedes.createBroker({
      // No limit: ours is `inFlight`, and the queue behind aedes's own drains by recursion.
      concurrency: 0,
      drainTimeout: FROZEN_SUBSCRIBER_MS,
      maxInflightInbound: 2 * MAX_IN_FLIGHT,
      preConnect: (client, { protocolVersion }, done) =>
        protocolVersion === 5 ? this.refuseMqtt5(client) : done(null, true),
      authenticate: (client, username, password, done) => {
        const error = this.authenticate(client, username, password);
        done(error, !error);
      },
      authorizePublish: (client, packet, done) => this.holdUntilStored(client, packet, done),
      authorizeForward: (_client, packet) => (packet.topic === STAND_IN_TOPIC ? null : packet),
    });
    boundPersistence(aedes, (code, message) => this.emit('refused', code, message));
    const report = (client: Client, error: Error): void => {
      // Whatever else was under way fails too, but only the first error is the cause.
      if (client.closed) return;
      const refusal = explainClientError(error, this.addressOf(client));
      if (refusal && !this.stopped) this.emit('refused', refusal.code, refusal.message);
    };
    return aedes.on('clientError', report).on('connectionError', report);
  }

  private accept(aedes: Aedes, socket: Socket): void {
    const address = socket.remoteAddress ?? 'an unknown address';
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    socket.once('data', (bytes: Buffer) => {
      const cause = explainFirstByte(bytes[0]);
      if (!cause) return;
      gate.destroy();
      this.emit('refused', 'not_mqtt', `Refused ${address}: ${cause}`);
    });
    const gate = new GatedSocket(socket, this.inFlight, ({ code, message }) =>
      this.emit('refused', code, message),
    );
    this.peers.set(aedes.handle(gate), { address, arrivals: new ArrivalQueue(this.inFlight) });
  }

  private addressOf(client: Client): string {
    return this.peers.get(client)!.address;
  }

  private refuseMqtt5(client: Client): void {
    client.conn.end(CONNACK_NOT_MQTT_5, () => client.close());
    this.emit(
      'refused',
      'unsupported_version',
      `Refused ${this.addressOf(client)}: it speaks MQTT 5. Set the client to MQTT 3.1.1, or use an external broker`,
    );
  }

  private authenticate(client: Client, username?: string, password?: Buffer): AuthenticateError | null {
    const refusal = refusalOf({ address: this.addressOf(client), username, password }, this.options);
    if (!refusal) return null;
    this.emit('refused', refusal.code, refusal.message);
    return Object.assign(new Error(refusal.message), { returnCode: RETURN_CODES[refusal.code] });
  }

  /** aedes acknowledges and forwards a message when `done` is called, and drops its sender if given an error. */
  private holdUntilStored(client: Client | null, packet: PublishPacket, done: Settle): void {
    // Left unanswered, a message is sent again. A will is void: it is we who are leaving, not its client.
    if (this.stopped || !client) return;
    const { topic, qos, messageId } = packet;
    const isStandIn = topic === STAND_IN_TOPIC;
    if (topic.startsWith('$SYS/') && !isStandIn) return done(reservedTopic(topic));

    const message: IncomingMessage = {
      topic,
      payload: packet.payload as Buffer,
      packetId: qos > 0 ? messageId : undefined,
      redelivered: packet.dup === true,
    };
    const stored = isStandIn ? undefined : this.subscriptions.deliver(message);
    this.peers.get(client)!.arrivals.add(message, stored, (failure) => {
      if (failure) this.emit('refused', 'not_stored', explainNotStored(topic, failure));
      // Only a new connection makes a client repeat a message. QoS 0 and wills are never repeated.
      if (failure && message.packetId !== undefined) client.conn.destroy();
      else if (qos === 1) done();
      else void ownTurn().then(() => done());
    });
  }
}
