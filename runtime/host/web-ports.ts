import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Gate } from '../http/gate.js';
import { refuseUpgrade } from '../http/live-socket.js';
import { problem, sendProblem } from '../http/problem.js';
import { DAY, MINUTE, SECOND } from '../model/time.js';
import { clientOf } from '../support/client.js';
import { listen } from '../support/ports.js';
import type { Certificate } from './certificate.js';

export const TIME_LIMITS = {
  /** For the TLS handshake, for the headers, and for an upgrade to be taken. */
  openingMs: 20 * SECOND,
  /** For a body or a reply that does not move. */
  stallMs: MINUTE,
  /** For a whole request, which may be a large file on a slow link. */
  requestMs: 30 * MINUTE,
};
const HSTS = `max-age=${(180 * DAY) / SECOND}`;

export interface WebOptions {
  host: string;
  port: number;
  https?: { port: number; certificate: Certificate; hsts?: boolean };
  /** True if it has answered. Such a request is not redirected. */
  answerProbe(request: IncomingMessage, response: ServerResponse): boolean;
  limits?: typeof TIME_LIMITS;
}

export interface WebHandler {
  /** Asked first, since it settles what a proxy's headers count for. */
  gate: Pick<Gate, 'request' | 'upgrade'>;
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

/** The HTTP port, and with a certificate the HTTPS port that it then redirects to. */
export class WebPorts {
  /** Until it is set, the answer is 503. */
  handler?: WebHandler;
  private readonly servers: Server[] = [];
  private readonly limits: typeof TIME_LIMITS;

  constructor(private readonly options: WebOptions) {
    this.limits = options.limits ?? TIME_LIMITS;
  }

  /** A busy port or an unusable certificate throws `InputError`. */
  async open(): Promise<void> {
    const { port, https } = this.options;
    const { openingMs, requestMs } = this.limits;
    const timeouts = {
      headersTimeout: openingMs,
      requestTimeout: requestMs,
      connectionsCheckingInterval: openingMs / 2,
    };
    if (https) {
      const { createServer: createSecureServer } = await import('node:https');
      const identity = await https.certificate.read();
      const server = createSecureServer({ ...identity, ...timeouts, handshakeTimeout: openingMs });
      https.certificate.watch((renewed) => server.setSecureContext(renewed));
      await this.listen(server, https.port, '--https-port');
    }
    await this.listen(createServer(timeouts), port, '--port');
  }

  /** Of the port that serves the pages. */
  address(): ReturnType<Server['address']> {
    return this.servers[0]?.address() ?? null;
  }

  /** Takes no more connections. Those that are open go on until `dropConnections`. */
  close(): void {
    this.options.https?.certificate.stop();
    for (const server of this.servers) server.close();
  }

  dropConnections(): void {
    for (const server of this.servers) server.closeAllConnections();
  }

  private listen(server: Server, port: number, flag: string): Promise<void> {
    this.servers.push(server);
    server.on('request', (request, response) => this.onRequest(request, response));
    server.on('upgrade', (request, socket, head) => this.onUpgrade(request, socket as Socket, head));
    return listen(server, this.options.host, port, flag);
  }

  private onRequest(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    // Silence while we work on the reply is not the client's fault.
    response.setTimeout(this.limits.stallMs, () => {
      if (!request.complete || socket.writableLength > 0) socket.destroy();
    });
    if (this.options.answerProbe(request, response)) return;
    const { handler } = this;
    if (!handler) return void response.writeHead(503, { 'Retry-After': 1 }).end();
    handler.gate.request(request, response, () => {
      if (this.needsHttps(request)) return this.redirect(request, response);
      if (this.options.https?.hsts) response.setHeader('Strict-Transport-Security', HSTS);
      handler.request(request, response);
    });
  }

  private onUpgrade(request: IncomingMessage, socket: Socket, head: Buffer): void {
    socket.on('error', () => socket.destroy());
    const { handler } = this;
    if (!handler) return refuseUpgrade(socket, problem(503, 'unavailable', 'The gateway is starting'));
    this.closeUnlessTaken(socket);
    handler.gate.upgrade(request, socket, () => {
      if (!this.needsHttps(request)) return handler.upgrade(request, socket, head);
      const detail = `Sockets are served with TLS: use wss:// and port ${this.options.https!.port}`;
      refuseUpgrade(socket, problem(403, 'needs_tls', detail));
    });
  }

  /** Each listener leaves a path that is not its own to the others, so none closes a socket that none takes. */
  private closeUnlessTaken(socket: Socket): void {
    const { bytesWritten } = socket;
    const timer = setTimeout(() => {
      if (socket.bytesWritten === bytesWritten)
        refuseUpgrade(socket, problem(404, 'not_found', 'There is no socket at this path'));
    }, this.limits.openingMs).unref();
    socket.once('close', () => clearTimeout(timer));
  }

  private needsHttps(request: IncomingMessage): boolean {
    return !!this.options.https && !clientOf(request).secure;
  }

  /** Not a permanent redirect, which browsers would keep after HTTPS is switched off. */
  private redirect(request: IncomingMessage, response: ServerResponse): void {
    const target = URL.parse(`https://${clientOf(request).host}`);
    if (!target)
      return sendProblem(response, problem(400, 'invalid', 'The request has no valid Host header'));
    target.port = String(this.options.https!.port);
    const path = request.url?.startsWith('/') ? request.url : '/';
    response.writeHead(307, { Location: target.origin + path }).end();
  }
}
