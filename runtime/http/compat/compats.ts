import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { notFound } from '../../features/route.js';
import type { Site } from '../../features/site.js';
import { refuseUpgrade } from '../live-socket.js';
import { problemOf } from '../problem.js';
import { type Compat, serveCompat, type ServedCompat } from './compat.js';

/** By the name in `/compat/<name>`. */
const COMPATS = new Map<string, () => Promise<(site: Site) => Compat>>([
  ['meshmap', async () => (await import('./meshmap/index.js')).meshmap],
  ['presence', async () => (await import('./presence/index.js')).presence],
  ['sensor-network', async () => (await import('./sensor-network/index.js')).sensorNetwork],
  ['station', async () => (await import('./station/index.js')).station],
]);

interface CompatPath {
  name: string;
  rest: string;
}

/** Undefined for any other name, which is left to the flows' own nodes. */
export function compatPathOf(path: string): CompatPath | undefined {
  const [, name = '', rest = ''] = /^\/compat\/([^/]+)(.*)$/.exec(path) ?? [];
  return COMPATS.has(name) ? { name, rest } : undefined;
}

/** A site's compatible APIs. Each is loaded at its first request, since most sites use none. */
export class Compats {
  private readonly served = new Map<string, ServedCompat>();
  private closed = false;

  constructor(private readonly site: Site) {}

  async load(name: string): Promise<ServedCompat> {
    const create = await COMPATS.get(name)?.();
    if (!create || this.closed) notFound(`API /compat/${name}`);
    if (!this.served.has(name)) this.served.set(name, serveCompat(this.site, create(this.site)));
    return this.served.get(name)!;
  }

  /** By the path that each is mounted at. */
  async loadAll(): Promise<Map<string, ServedCompat>> {
    const all = new Map<string, ServedCompat>();
    for (const name of COMPATS.keys()) all.set(`/compat/${name}`, await this.load(name));
    return all;
  }

  async upgrade(
    { name, rest }: CompatPath,
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
  ): Promise<void> {
    socket.on('error', () => socket.destroy());
    try {
      const served = await this.load(name);
      const live = served.sockets.get(rest) ?? notFound(`socket ${rest.slice(0, 200)}`);
      served.adoptToken(request);
      await live.upgrade(request, socket, head);
    } catch (error) {
      refuseUpgrade(socket, problemOf(error, this.site.options.log));
    }
  }

  close(): void {
    this.closed = true;
    for (const { sockets } of this.served.values()) sockets.forEach((socket) => socket.close());
  }
}
