import { once } from 'node:events';
import { connect } from 'node:net';
import { codeOf, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { placeOf } from './address.js';
import { checkNotHeld, type Dial, overStream } from './transport.js';

const KEEP_ALIVE_MS = 30 * SECOND;
const CLOSED = 'The radio closed the connection: it has restarted, or another program has connected to it';

export function explainTcp(error: unknown, host: string, port: number): string {
  switch (codeOf(error)) {
    case 'ECONNREFUSED':
      return `${host} refused port ${port}: check the port, and that the radio's network interface is on`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `The name ${host} cannot be resolved: check its spelling, or give the radio's IP address`;
    case 'ETIMEDOUT':
    case 'EHOSTUNREACH':
    case 'EHOSTDOWN':
    case 'ENETUNREACH':
      return `${host} does not answer: check that the radio is on, and on this network`;
    case 'ECONNRESET':
    case 'EPIPE':
      return CLOSED;
    default:
      return `The connection to ${host} failed: ${messageOf(error)}`;
  }
}

export function tcpDial(host: string, port: number, timeoutMs: number): Dial {
  const device = placeOf({ kind: 'tcp', host, port });
  return async (signal) => {
    checkNotHeld(device);
    const socket = connect({ host, port, noDelay: true }).setKeepAlive(true, KEEP_ALIVE_MS);
    let cause = CLOSED;
    socket.on('error', (error) => (cause = explainTcp(error, host, port)));
    const timer = setTimeout(
      () => socket.destroy(Object.assign(new Error('Timed out'), { code: 'ETIMEDOUT' })),
      timeoutMs,
    );
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw new Error(cause, { cause: error });
    } finally {
      clearTimeout(timer);
    }
    return {
      ...overStream(socket),
      device,
      listen: (listener) =>
        socket.on('data', (bytes: Buffer) => listener.data(bytes)).on('close', () => listener.lost(cause)),
      close: () => Promise.resolve(void socket.destroy()),
    };
  };
}
