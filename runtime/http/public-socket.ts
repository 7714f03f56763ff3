import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { PublicFeed } from '../features/public-view/feed.js';
import type { Site } from '../features/site.js';
import { InputError } from '../model/errors.js';
import { SECOND } from '../model/time.js';
import { networkOf } from '../support/addresses.js';
import { clientOf } from '../support/client.js';
import type { SocketAccess } from './declared.js';
import { refuseUpgrade } from './live-socket.js';
import { checkSocketOrigin } from './origin.js';
import { problemOf } from './problem.js';

export const MAX_VISITORS = 200;
export const MAX_PER_ADDRESS = 20;
/** Each gets a whole snapshot, so coming and going must be bounded as well as staying. */
const MAX_ARRIVALS_PER_SECOND = 40;
/** Beyond its snapshot. */
const MAX_LAG_BYTES = 1024 * 1024;
const CHECK_EVERY_MS = 30 * SECOND;

interface Visitor {
  address: string;
  answered: boolean;
}

/** The public view's socket. It shares nothing with those of signed-in users, so a crowd takes none of their places. */
export class PublicSocket {
  readonly access: SocketAccess = { role: 'anyone' };
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: 128 });
  private readonly visitors = new Map<WebSocket, Visitor>();
  private arrivals = { second: 0, count: 0 };
  private feed?: PublicFeed;
  private timer?: NodeJS.Timeout;

  constructor(private readonly site: Site) {
    site.publicView.setting.on('change', this.dropAll);
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', () => socket.destroy());
    try {
      checkSocketOrigin(this.site, request);
      await this.site.publicView.admit(request);
      const address = networkOf(clientOf(request).address);
      if (!this.takesAnother(address))
        throw new InputError('unavailable', 'The public view has as many visitors as it can take');
      this.server.handleUpgrade(request, socket, head, (client) => this.welcome(client, address));
    } catch (error) {
      refuseUpgrade(socket, problemOf(error, this.site.options.log));
    }
  }

  close(): void {
    this.site.publicView.setting.off('change', this.dropAll);
    this.dropAll();
    this.server.close();
  }

  private takesAnother(address: string): boolean {
    const neighbours = [...this.visitors.values()].filter((visitor) => visitor.address === address);
    if (this.visitors.size >= MAX_VISITORS || neighbours.length >= MAX_PER_ADDRESS) return false;
    const second = Math.floor(performance.now() / SECOND);
    if (second !== this.arrivals.second) this.arrivals = { second, count: 0 };
    return ++this.arrivals.count <= MAX_ARRIVALS_PER_SECOND;
  }

  private welcome(client: WebSocket, address: string): void {
    const feed = this.feed ?? this.startFeed();
    const visitor = { address, answered: true };
    this.visitors.set(client, visitor);
    client.on('pong', () => (visitor.answered = true));
    // A visitor has nothing to say.
    for (const event of ['message', 'ping', 'close', 'error']) client.on(event, () => this.drop(client));
    client.send(feed.snapshot(), { binary: false });
  }

  private startFeed(): PublicFeed {
    this.feed = new PublicFeed(this.site, (bytes) => this.broadcast(bytes));
    this.feed.start();
    this.timer = setInterval(() => this.checkVisitors(), CHECK_EVERY_MS);
    return this.feed;
  }

  private broadcast(bytes: Buffer): void {
    for (const client of this.visitors.keys()) {
      const isLagging =
        client.bufferedAmount > MAX_LAG_BYTES &&
        client.bufferedAmount > MAX_LAG_BYTES + this.feed!.snapshot().length;
      if (isLagging) this.drop(client);
      else client.send(bytes, { binary: false });
    }
  }

  private checkVisitors(): void {
    for (const [client, visitor] of this.visitors) {
      if (visitor.answered) client.ping();
      else this.drop(client);
      visitor.answered = false;
    }
  }

  private drop(client: WebSocket): void {
    client.terminate();
    if (!this.visitors.delete(client) || this.visitors.size > 0) return;
    this.feed?.stop();
    this.feed = undefined;
    clearInterval(this.timer);
  }

  /** After any change of settings, pages come back and are let in by the new ones. */
  private readonly dropAll = (): void => {
    for (const client of this.visitors.keys()) this.drop(client);
  };
}
