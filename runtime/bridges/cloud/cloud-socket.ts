import type { SecureContext } from 'node:tls';
import { type ClientOptions, WebSocket } from 'ws';
import { CLOUD_LIMITS } from '../../model/cloud.js';
import { codeOf } from '../../model/errors.js';
import { explainConnectionError } from '../../support/connection-errors.js';

/** Past this, the cloud is not reading what it asks for. */
const MAX_UNSENT_BYTES = 48 * 1024 * 1024;

export interface SocketOptions {
  url: string;
  secureContext?: SecureContext;
  /** Also the longest wait for the connection to open. */
  pingMs: number;
  onOpen(): void;
  onMessage(bytes: Buffer): void;
}

function explain(error: Error, host: string): string {
  const status = /^Unexpected server response: (\d+)/.exec(error.message)?.[1];
  if (status) return `${host} answers with HTTP ${status} and not as a cloud. Check the address`;
  if (error.message.includes('timed out')) return `${host} does not answer`;
  if (codeOf(error) === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH')
    return `${host} sent a message of more than ${CLOUD_LIMITS.socketBytes} bytes`;
  return explainConnectionError(error, host).message;
}

/** One WebSocket connection, which notices when it is only half open. It follows no redirect. */
export class CloudSocket {
  /** Resolves to the cause. */
  readonly closed: Promise<string>;
  private readonly socket: WebSocket;
  private readonly host: string;
  /** By the number that the ping carries, which its pong repeats. */
  private readonly pings = new Map<number, (answered: boolean) => void>();
  private lastPing = 0;
  private nextReceipt?: Promise<void>;
  private cause?: string;

  constructor(private readonly options: SocketOptions) {
    const { url, secureContext, pingMs } = options;
    this.host = new URL(url).host;
    this.socket = new WebSocket(url, {
      handshakeTimeout: pingMs,
      maxPayload: CLOUD_LIMITS.socketBytes,
      perMessageDeflate: false,
      // Each message gets a turn of its own, so that a flood of them does not stall the flows.
      allowSynchronousEvents: false,
      secureContext,
    } as ClientOptions)
      .on('open', () => this.onOpen())
      .on('message', (bytes: Buffer) => this.cause === undefined && options.onMessage(bytes))
      .on('pong', (number) => this.settlePings(Number(number.toString()), true))
      .on('error', (error) => (this.cause ??= explain(error, this.host)));
    this.closed = new Promise((resolve) =>
      this.socket.on('close', (code) => {
        this.settlePings(this.lastPing, false);
        resolve((this.cause ??= `${this.host} closed the connection (code ${code})`));
      }),
    );
  }

  private get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  send(text: string): void {
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.close(`${this.host} does not read its replies`);
    if (this.isOpen) this.socket.send(text);
  }

  /** Resolves once a pong proves that the cloud has read all that was sent. Calls in one turn share a ping. */
  receipt(): Promise<void> {
    return (this.nextReceipt ??= Promise.resolve().then(async () => {
      this.nextReceipt = undefined;
      if (!(await this.ping())) throw new Error('The connection has ended');
    }));
  }

  /** No message is passed on after this. */
  close(cause: string): void {
    this.cause ??= cause;
    this.socket.terminate();
  }

  private onOpen(): void {
    let answered = true;
    const timer = setInterval(() => {
      if (!answered) return this.close(`${this.host} has stopped answering`);
      answered = false;
      void this.ping().then((pong) => (answered = pong));
    }, this.options.pingMs);
    this.socket.on('close', () => clearInterval(timer));
    this.options.onOpen();
  }

  private async ping(): Promise<boolean> {
    if (!this.isOpen) return false;
    this.socket.ping(String(++this.lastPing));
    return new Promise((resolve) => this.pings.set(this.lastPing, resolve));
  }

  /** A peer may answer only the latest of several pings. */
  private settlePings(latest: number, answered: boolean): void {
    for (const [number, settle] of this.pings) {
      if (!(number <= latest)) return;
      this.pings.delete(number);
      settle(answered);
    }
  }
}
