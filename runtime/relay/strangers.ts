import type { Socket } from 'node:net';
import { ipKeyGenerator } from 'express-rate-limit';

/** The same for a TLS socket and the one under it. */
const endsOf = ({ localAddress, remoteAddress, remotePort }: Socket): string =>
  `${localAddress} ${remoteAddress} ${remotePort}`;

/**
 * Bounds the connections that have shown no token. Refusing new ones would let a crowd lock everybody out, so the
 * network that holds the most loses its oldest instead.
 */
export class Strangers {
  private readonly open = new Map<string, { socket: Socket; network: string }>();

  constructor(private readonly limit: number) {}

  add(socket: Socket): void {
    const ends = endsOf(socket);
    this.open.set(ends, { socket, network: ipKeyGenerator(socket.remoteAddress ?? '') });
    socket.on('close', () => this.open.get(ends)?.socket === socket && this.open.delete(ends));
    if (this.open.size > this.limit) this.makeRoom();
  }

  trust(socket: Socket): void {
    this.open.delete(endsOf(socket));
  }

  closeAll(): void {
    this.open.forEach(({ socket }) => socket.destroy());
  }

  private makeRoom(): void {
    const counts = new Map<string, number>();
    for (const { network } of this.open.values()) counts.set(network, (counts.get(network) ?? 0) + 1);
    const most = Math.max(...counts.values());
    const [ends, { socket }] = [...this.open].find(([, { network }]) => counts.get(network) === most)!;
    this.open.delete(ends);
    socket.destroy();
  }
}
