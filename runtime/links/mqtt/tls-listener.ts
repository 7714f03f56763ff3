import { once } from 'node:events';
import type { Server, Socket } from 'node:net';
import { createServer, type Server as TlsServer, type TLSSocket } from 'node:tls';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { loadIdentity, type TlsFiles } from '../tls-files.js';
import { explainHandshakeError, explainListenError } from './embedded-causes.js';

const RENEW_EVERY_MS = 30 * SECOND;
const HANDSHAKE_MS = 30 * SECOND;

export interface TlsListenerOptions extends Omit<TlsFiles, 'caFile'> {
  host: string;
  port: number;
}

export interface TlsOutlet {
  /** A server that passes on the connections that the broker admits. */
  createPort(onSocket: (socket: Socket) => void): Server;
  accept(socket: TLSSocket): void;
  refuse(code: string, message: string): void;
}

/**
 * The embedded broker's MQTTS port. It reads its files again and again, so a renewed certificate needs no restart.
 * A fault leaves the plain port, and the last good certificate, at work.
 */
export class TlsListener {
  /** Why it is not listening, or could not renew its certificate. */
  fault?: string;

  private readonly port: Server;
  private readonly handshakes: TlsServer;
  private timer?: NodeJS.Timeout;
  private renewal?: Promise<void>;

  constructor(
    readonly address: string,
    private readonly options: TlsListenerOptions,
    private readonly outlet: TlsOutlet,
  ) {
    this.handshakes = createServer({ handshakeTimeout: HANDSHAKE_MS }, (socket) => outlet.accept(socket));
    this.handshakes.on('tlsClientError', (error, socket) => {
      socket.destroy();
      if (codeOf(error) !== 'ECONNRESET') outlet.refuse('tls_handshake', explainHandshakeError(error));
    });
    this.port = outlet.createPort((socket) => this.handshakes.emit('connection', socket));
  }

  /** Resolves after the first attempt, whatever came of it. */
  start(): Promise<void> {
    this.timer ??= setInterval(() => void this.renew(), RENEW_EVERY_MS).unref();
    return this.renew();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.renewal;
    this.port.close();
  }

  renew(): Promise<void> {
    return (this.renewal ??= this.attempt().finally(() => (this.renewal = undefined)));
  }

  private async attempt(): Promise<void> {
    const { host, port } = this.options;
    try {
      this.handshakes.setSecureContext(await loadIdentity(this.options));
      if (!this.port.listening) await once(this.port.listen(port, host), 'listening');
      this.fault = undefined;
    } catch (error) {
      const isFile = error instanceof InputError;
      const fault = `MQTTS: ${isFile ? messageOf(error) : explainListenError(error, this.options, '--mqtts-port')}`;
      if (fault !== this.fault) this.outlet.refuse('tls_unavailable', fault);
      this.fault = fault;
    }
  }
}
