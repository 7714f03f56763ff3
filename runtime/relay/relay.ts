import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { hashToken } from '../features/accounts/tokens.js';
import { STATION_SOCKET_PATH } from '../model/cloud.js';
import { InputError, messageOf } from '../model/errors.js';
import type { Log } from '../support/log.js';
import { listen } from '../support/ports.js';
import { createApp } from './app.js';
import { Claims, newToken } from './claims.js';
import { RELAY_LIMITS, type RelayLimits } from './limits.js';
import type { RelayOptions } from './options.js';
import { StationSocket } from './station-socket.js';
import { Stations } from './stations.js';
import { Strangers } from './strangers.js';

export interface Relay {
  port: number;
  /** The owner's token. Set only on the start that generated it. */
  newToken?: string;
  stop(): Promise<void>;
}

async function serverFor({ tlsCert, tlsKey }: RelayOptions, { greetingMs }: RelayLimits): Promise<Server> {
  const timeouts = {
    headersTimeout: greetingMs,
    requestTimeout: 3 * greetingMs,
    connectionsCheckingInterval: Math.ceil(greetingMs / 2),
  };
  if (!tlsCert && !tlsKey) return createServer(timeouts);
  if (!tlsCert || !tlsKey) throw new InputError('invalid', '--tls-cert and --tls-key go together');
  try {
    const [cert, key] = await Promise.all([readFile(tlsCert), readFile(tlsKey)]);
    return createTlsServer({ ...timeouts, handshakeTimeout: greetingMs, cert, key });
  } catch (error) {
    throw new InputError('invalid', `Cannot use --tls-cert and --tls-key: ${messageOf(error)}`);
  }
}

/** Opens the claims and serves stations and their owner. A busy port or an unusable file throws `InputError`. */
export async function startRelay(
  options: RelayOptions,
  log: Log,
  limits: RelayLimits = RELAY_LIMITS,
): Promise<Relay> {
  const server = await serverFor(options, limits);
  const claims = await Claims.open(options.data, limits.stations);
  const strangers = new Strangers(limits.strangers);
  const stations = new Stations(claims, strangers, limits, log);
  const sockets = new WebSocketServer({
    noServer: true,
    path: STATION_SOCKET_PATH,
    maxPayload: limits.messageBytes,
  });
  const ownerHash = (): string | undefined => (options.token ? hashToken(options.token) : claims.ownerHash);

  server.on('connection', (socket: Socket) => strangers.add(socket));
  server.on(
    'request',
    createApp({ stations, strangers, ownerHash, behindProxy: options.behindProxy, limits, log }),
  );
  server.on('upgrade', (request: IncomingMessage, tcp: Socket, head: Buffer) =>
    sockets.handleUpgrade(request, tcp, head, (socket) =>
      stations.accept(new StationSocket(socket, tcp, limits)),
    ),
  );

  async function stop(): Promise<void> {
    const closed = once(server.close(), 'close');
    sockets.clients.forEach((socket) => socket.terminate());
    strangers.closeAll();
    server.closeAllConnections();
    await closed;
    await claims.close();
  }

  try {
    await listen(server, options.host, options.port, '--port');
    // Last, so that a start that fails has not made a token which nobody saw.
    const token = ownerHash() ? undefined : newToken();
    if (token) await claims.setOwnerToken(token);
    return { port: (server.address() as AddressInfo).port, newToken: token, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
