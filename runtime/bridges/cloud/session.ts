import type { SecureContext } from 'node:tls';
import { IDENTITY_MESSAGES, RPC_CODES, RpcError, type StationGreeting } from '../../model/cloud.js';
import { CloudSocket } from './cloud-socket.js';
import { type Call, type Notice, readMessage } from './read-message.js';
import { RpcPeer } from './rpc-peer.js';

/** How a connection ended. */
export type Ending =
  | { kind: 'claimed'; token: string }
  /** The token is void. `reset` asks for the devices to be reset too. */
  | { kind: 'revoked' | 'reset'; cause: string }
  | { kind: 'lost'; cause: string };

export interface SessionOptions {
  url: string;
  secureContext?: SecureContext;
  pingMs: number;
  greeting: StationGreeting;
  onOpen(): void;
  onAuthenticated(): void;
  onIdentity(notice: Notice): void;
  run(call: Call): unknown;
  warn(error: unknown): void;
}

const TOKEN = /^.{1,4096}$/;

/** One connection to a cloud, from the greeting to its end. Nothing gets past it before `auth_ok`. */
export class Session {
  readonly ended: Promise<Ending>;
  readonly socket: CloudSocket;
  readonly peer: RpcPeer;
  authenticated = false;
  private ending?: Ending;
  private deadline?: NodeJS.Timeout;

  constructor(private readonly options: SessionOptions) {
    this.socket = new CloudSocket({
      ...options,
      onOpen: () => this.greet(),
      onMessage: (bytes) => this.receive(bytes),
    });
    this.peer = new RpcPeer({
      send: (text) => this.socket.send(text),
      run: (call) => {
        if (this.authenticated) return options.run(call);
        throw new RpcError(RPC_CODES.notAuthenticated, 'The station is not authenticated');
      },
      onFault: (error) => options.warn(error),
    });
    this.ended = this.socket.closed.then((cause) => {
      this.authenticated = false;
      clearTimeout(this.deadline);
      this.peer.close();
      return this.ending ?? { kind: 'lost', cause };
    });
  }

  end(ending: Ending): void {
    this.authenticated = false;
    this.ending ??= ending;
    this.socket.close(ending.kind);
  }

  private get hasToken(): boolean {
    return this.options.greeting.type === 'station_auth';
  }

  private greet(): void {
    this.socket.send(JSON.stringify(this.options.greeting));
    // A claim may take days, but a token is answered at once.
    const cause = 'The cloud has not answered the request to authenticate';
    if (this.hasToken)
      this.deadline = setTimeout(() => this.end({ kind: 'lost', cause }), this.options.pingMs);
    this.options.onOpen();
  }

  private receive(bytes: Buffer): void {
    const message = readMessage(bytes);
    if (message.kind === 'badNotice') this.options.warn(`A message was ignored. ${message.cause}`);
    else if (message.kind === 'rpc')
      this.peer.receive(message.items, message.isBatch).catch((error: unknown) => this.options.warn(error));
    else if (this.hasToken) this.heedAsClaimed(message.notice);
    else this.heedAsUnclaimed(message.notice);
  }

  private heedAsUnclaimed({ type, stationToken: token, message }: Notice): void {
    if (type === 'auth_error')
      this.end({ kind: 'lost', cause: quoting('The cloud refuses the station', message) });
    if (type !== 'claim_success' && type !== 'claimed') return;
    if (typeof token === 'string' && TOKEN.test(token)) this.end({ kind: 'claimed', token });
    else this.end({ kind: 'lost', cause: 'The cloud confirmed a claim without a usable token' });
  }

  private heedAsClaimed(notice: Notice): void {
    const { type, message } = notice;
    if (type === 'auth_error') {
      this.end({ kind: 'revoked', cause: quoting("The cloud refused the station's token", message) });
    } else if (type === 'pending_reset') {
      this.end({ kind: 'revoked', cause: 'The owner has removed the station from the cloud' });
    } else if (!this.authenticated) {
      if (type !== 'auth_ok') return;
      this.authenticated = true;
      clearTimeout(this.deadline);
      this.options.onAuthenticated();
    } else if (type === 'station_reset') {
      this.end({ kind: 'reset', cause: 'The owner has reset the station from the cloud' });
    } else if (IDENTITY_MESSAGES.some((known) => known === type)) {
      this.options.onIdentity(notice);
    }
  }
}

const quoting = (cause: string, remark: unknown): string =>
  typeof remark === 'string' && remark ? `${cause}: ${remark}` : cause;
