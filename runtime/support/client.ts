import type { IncomingMessage } from 'node:http';

/** Where a request comes from and what it asked for. Forwarded headers count only from a trusted proxy. */
export interface Client {
  address: string;
  /** The browser used HTTPS. */
  secure: boolean;
  host: string;
}

export function clientOf({ socket, headers }: IncomingMessage): Client {
  return { address: socket.remoteAddress ?? '', secure: 'encrypted' in socket, host: headers.host ?? '' };
}
