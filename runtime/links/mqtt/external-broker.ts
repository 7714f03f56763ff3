import type { IClientOptions } from 'mqtt';
import { BaseBroker } from './base-broker.js';
import { type BrokerUrl, parseBrokerUrl } from './broker-url.js';
import type { Broker, IncomingMessage, OutgoingMessage, Receiver } from './broker.js';
import { Connection } from './connection.js';
import { explainConnectionError } from './external-causes.js';
import { MAX_IN_FLIGHT } from './limits.js';
import { SavedFilters } from './saved-filters.js';
import { checkTopic, quoteTopic } from './topics.js';
import { openTransport, type TlsOptions } from './transport.js';

export interface ExternalBrokerOptions {
  /** `mqtt`, `mqtts`, `ws` or `wss`. Credentials in it serve where `username` or `password` is absent. */
  url: string;
  /** Names the saved session, so it must stay the same across restarts. */
  clientId: string;
  username?: string;
  password?: string;
  protocolVersion: 4 | 5;
  tls?: TlsOptions;
  /** A dead connection is noticed after one and a half times this. */
  keepaliveS?: number;
}

const DEFAULT_KEEPALIVE_S = 30;
const CONNECT_TIMEOUT_MS = 15_000;
const SESSION_NEVER_EXPIRES = 0xffff_ffff;
/** A shorter connection counts as a failure, so two clients that fight over one id slow down. */
const STABLE_MS = 30_000;

/** A persistent session on another broker, which keeps each message until its Receivers have stored it. */
export class ExternalBroker extends BaseBroker implements Broker {
  readonly address: string;

  private readonly url: BrokerUrl;
  private readonly savedFilters = new SavedFilters();
  private connection?: Connection;

  /** Throws `InputError` on a bad URL. */
  constructor(private readonly options: ExternalBrokerOptions) {
    super();
    this.url = parseBrokerUrl(options.url);
    this.address = this.url.address;
  }

  subscribe(filters: string[], receive: Receiver): () => void {
    const remove = this.subscriptions.add(filters, receive);
    this.updateFilters();
    return () => {
      remove();
      this.updateFilters();
    };
  }

  async publish(message: OutgoingMessage): Promise<void> {
    checkTopic(message.topic);
    if (!this.connection?.isOpen || this.stopped) throw new Error(`Not connected to ${this.address}`);
    await this.connection.publish(message);
  }

  refresh(): void {
    if (!this.connection?.isOpen || this.stopped) return;
    this.failures = 0;
    this.savedFilters.reset({ keepGranted: false });
    void this.connection.end('Connecting afresh, since nothing has arrived');
  }

  protected async open(): Promise<void> {
    const socket = await openTransport(this.url, this.options.tls);
    this.connection = new Connection(socket, this.clientOptions(), {
      url: this.url,
      inFlight: this.inFlight,
      isReceiving: () => !this.stopped,
      deliver: (message) => this.deliver(message),
      refused: ({ code, message }) => this.emit('refused', code, message),
      connected: (sessionPresent) => {
        this.savedFilters.reset({ keepGranted: sessionPresent });
        this.updateFilters();
      },
      closed: (cause) => {
        if ((this.connection?.connectedMs ?? 0) > STABLE_MS) this.failures = 0;
        this.connection = undefined;
        this.retryLater(cause);
      },
    });
  }

  protected async close(): Promise<void> {
    await this.connection?.end();
  }

  protected explain(error: unknown): string {
    return explainConnectionError(error, this.url);
  }

  private clientOptions(): IClientOptions {
    const { clientId, protocolVersion, keepaliveS = DEFAULT_KEEPALIVE_S } = this.options;
    const password = this.options.password || this.url.password;
    // MQTT 3.1.1 has no password without a user name, but the name may be empty.
    const username = this.options.username || this.url.username || (password && '');
    const properties = { sessionExpiryInterval: SESSION_NEVER_EXPIRES, receiveMaximum: MAX_IN_FLIGHT };
    return {
      clientId,
      username,
      password,
      protocolVersion,
      clean: false,
      keepalive: keepaliveS,
      connectTimeout: CONNECT_TIMEOUT_MS,
      properties: protocolVersion === 5 ? properties : undefined,
    };
  }

  private deliver(message: IncomingMessage): Promise<unknown> | undefined {
    const stored = this.subscriptions.deliver(message);
    if (!stored) {
      const cause =
        'no input wants it. The saved session may hold an old filter; a new client id starts afresh';
      this.emit('refused', 'no_receiver', `Discarded a message on ${quoteTopic(message.topic)}: ${cause}`);
    }
    return stored;
  }

  private updateFilters(): void {
    if (!this.connection?.isOpen || this.stopped) return;
    this.savedFilters.update(this.connection.client, this.subscriptions.filters, () =>
      this.reportConnected(),
    );
    this.reportConnected();
  }

  /** Only once every filter is answered, so that "connected" means that messages will arrive. */
  private reportConnected(): void {
    if (!this.connection?.isOpen || this.savedFilters.awaitingAnswer) return;
    const refused = this.savedFilters.refused.map(quoteTopic).join(', ');
    const detail = `The broker refused the subscription to ${refused}. Check its access rules for this user`;
    this.setStatus(refused ? { state: 'connected', detail } : { state: 'connected' });
  }
}
