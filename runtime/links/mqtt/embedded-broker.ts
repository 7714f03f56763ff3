import { once } from 'node:events';
import { createServer, isIPv6, type Server, type Socket } from 'node:net';
import { Aedes, type AuthenticateError, type Client, type PublishPacket } from 'aedes';
import { InputError } from '../../model/errors.js';
import { AccessControl } from './access-control.js';
import type { AdmissionPolicy } from './admission.js';
import { ArrivalQueue, explainNotStored, type Settle } from './arrival-queue.js';
import { BaseBroker } from './base-broker.js';
import { boundPersistence } from './bounded-persistence.js';
import type { Broker, IncomingMessage, OutgoingMessage, Receiver } from './broker.js';
import { explainClientError, explainFirstByte, explainListenError } from './embedded-causes.js';
import { GatedSocket } from './gated-socket.js';
import { MAX_IN_FLIGHT } from './limits.js';
import { STAND_IN_TOPIC } from './packet-sieve.js';
import { TlsListener, type TlsListenerOptions } from './tls-listener.js';
import { checkTopic, quoteTopic } from './topics.js';

export interface EmbeddedBrokerOptions extends AdmissionPolicy {
  host: string;
  port: number;
  /** For MQTTS, beside the plain port. */
  tls?: Omit<TlsListenerOptions, 'host'>;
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
const RETURN_CODES = { login_busy: 3, bad_credentials: 4, anonymous_client: 5 };

const addressOf = (socket: Socket): string => socket.remoteAddress ?? 'an unknown address';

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
  readonly access: AccessControl;
  readonly tls?: TlsListener;

  private aedes?: Aedes;
  private server?: Server;
  private readonly peers = new WeakMap<Client, Peer>();
  private readonly sockets = new Set<Socket>();

  private readonly refuse = (code: string, message: string): void => void this.emit('refused', code, message);

  constructor(private readonly options: EmbeddedBrokerOptions) {
    super();
    const { host, port, tls } = options;
    const hostInUrl = isIPv6(host) ? `[${host}]` : host;
    this.address = `mqtt://${hostInUrl}:${port}`;
    this.allowsAnonymous = options.allowAnonymous ?? false;
    this.access = new AccessControl(options, this.refuse);
    if (!tls) return;
    this.tls = new TlsListener(
      `mqtts://${hostInUrl}:${tls.port}`,
      { ...tls, host },
      {
        createPort: (onSocket) => this.createPort(onSocket),
        accept: (socket) => this.accept(socket),
        refuse: this.refuse,
      },
    );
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
    this.aedes ??= await this.createAedes();
    const server = this.createPort((socket) => this.accept(socket));
    await once(server.listen(this.options.port, this.options.host), 'listening');
    this.server = server;
    await this.tls?.start();
    this.setStatus({ state: 'connected' });
  }

  protected async close(): Promise<void> {
    const { aedes, server } = this;
    const closed = server && new Promise((resolve) => server.close(resolve));
    await this.tls?.stop();
    if (aedes) await new Promise<void>((resolve) => aedes.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  protected explain(error: unknown): string {
    return explainListenError(error, this.options);
  }

  private async createAedes(): Promise<Aedes> {
    const { access } = this;
    const aedes = await Aedes.createBroker({
      // No limit: ours is `inFlight`, and the queue behind aedes's own drains by recursion.
      concurrency: 0,
      drainTimeout: FROZEN_SUBSCRIBER_MS,
      maxInflightInbound: 2 * MAX_IN_FLIGHT,
      preConnect: (client, { protocolVersion }, done) =>
        protocolVersion === 5 ? this.refuseMqtt5(client) : done(null, true),
      authenticate: (client, username, password, done) =>
        void this.authenticate(client, username, password).then((error) => done(error, !error)),
      authorizePublish: (client, packet, done) => this.holdUntilStored(client, packet, done),
      authorizeSubscribe: (client, subscription, done) =>
        done(null, access.allowsSubscription(client, subscription.topic) ? subscription : null),
      authorizeForward: ({ id }, packet) =>
        packet.topic !== STAND_IN_TOPIC && access.allowsDelivery(id, packet.topic) ? packet : null,
    });
    access.keepSessionsIn(
      boundPersistence(aedes, this.refuse, (id, topic) => access.allowsDelivery(id, topic)),
    );
    const report = (client: Client, error: Error): void => {
      // Whatever else was under way fails too, but only the first error is the cause.
      if (client.closed) return;
      const refusal = explainClientError(error, this.addressOf(client));
      if (refusal && !this.stopped) this.refuse(refusal.code, refusal.message);
    };
    return aedes.on('clientError', report).on('connectionError', report);
  }

  private createPort(onSocket: (socket: Socket) => void): Server {
    const server = createServer(
      { noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 },
      (socket) => {
        if (!this.access.admits(socket)) return void socket.destroy();
        this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
        onSocket(socket);
      },
    );
    server.maxConnections = MAX_CLIENTS;
    server.on('drop', () =>
      this.refuse('too_many_clients', `Refused a client: ${MAX_CLIENTS} are connected`),
    );
    // Once it listens, an error concerns one incoming connection, as when file descriptors run out.
    return server.once('listening', () =>
      server.on('error', ({ message }) => this.refuse('not_accepted', `Refused a client: ${message}`)),
    );
  }

  private accept(socket: Socket): void {
    const address = addressOf(socket);
    socket.once('data', (bytes: Buffer) => {
      const cause = explainFirstByte(bytes[0]);
      if (!cause) return;
      gate.destroy();
      this.refuse('not_mqtt', `Refused ${address}: ${cause}`);
    });
    const gate = new GatedSocket(socket, this.inFlight, ({ code, message }) => this.refuse(code, message));
    this.peers.set(this.aedes!.handle(gate), { address, arrivals: new ArrivalQueue(this.inFlight) });
  }

  private addressOf(client: Client): string {
    return this.peers.get(client)!.address;
  }

  private refuseMqtt5(client: Client): void {
    client.conn.end(CONNACK_NOT_MQTT_5, () => client.close());
    this.refuse(
      'unsupported_version',
      `Refused ${this.addressOf(client)}: it speaks MQTT 5. Set the client to MQTT 3.1.1, or use an external broker`,
    );
  }

  private async authenticate(
    client: Client,
    username?: string,
    password?: Buffer,
  ): Promise<AuthenticateError | null> {
    const refusal = await this.access.logIn(client, { address: this.addressOf(client), username, password });
    if (!refusal) return null;
    return Object.assign(new Error(refusal.message), { returnCode: RETURN_CODES[refusal.code] });
  }

  /** aedes acknowledges and forwards a message when `done` is called, and drops its sender if given an error. */
  private holdUntilStored(client: Client | null, packet: PublishPacket, done: Settle): void {
    // Left unanswered, a message is sent again. A will is void: it is we who are leaving, not its client.
    if (this.stopped || !client) return;
    // MQTT 3.1.1 can refuse a message only by hanging up, after which a device would send it again for ever.
    const isStandIn = packet.topic === STAND_IN_TOPIC || !this.access.allowsPublish(client, packet.topic);
    if (isStandIn) Object.assign(packet, { topic: STAND_IN_TOPIC, payload: Buffer.alloc(0), retain: false });
    const { topic, qos, messageId } = packet;
    if (topic.startsWith('$SYS/') && !isStandIn) return done(reservedTopic(topic));

    const message: IncomingMessage = {
      topic,
      payload: packet.payload as Buffer,
      packetId: qos > 0 ? messageId : undefined,
      redelivered: packet.dup === true,
    };
    const stored = isStandIn ? undefined : this.subscriptions.deliver(message);
    this.peers.get(client)!.arrivals.add(message, stored, (failure) => {
      if (failure) this.refuse('not_stored', explainNotStored(topic, failure));
      // Only a new connection makes a client repeat a message. QoS 0 and wills are never repeated.
      if (failure && message.packetId !== undefined) client.conn.destroy();
      else if (qos === 1) done();
      else void ownTurn().then(() => done());
    });
  }
}
