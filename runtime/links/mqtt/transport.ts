import { connect as connectTcp, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { loadTrust, type TlsFiles } from '../tls-files.js';
import type { BrokerUrl } from './broker-url.js';
import { WebSocketStream } from './websocket-stream.js';

export interface TlsOptions extends TlsFiles {
  /** False accepts any certificate from the broker. */
  verify?: boolean;
}

async function openSocket({ scheme, host, port }: BrokerUrl, tls: TlsOptions): Promise<Socket> {
  if (scheme === 'mqtt' || scheme === 'ws') return connectTcp({ host, port });
  return connectTls({
    host,
    port,
    servername: isIP(host) ? undefined : host,
    secureContext: await loadTrust(tls),
    rejectUnauthorized: tls.verify !== false,
  });
}

/** The byte stream to a broker, still connecting. Rejects with `InputError` if the TLS files are unusable. */
export async function openTransport(url: BrokerUrl, tls: TlsOptions = {}): Promise<Duplex> {
  const socket = (await openSocket(url, tls)).setNoDelay(true);
  return url.scheme.startsWith('ws') ? new WebSocketStream(socket, url) : socket;
}
