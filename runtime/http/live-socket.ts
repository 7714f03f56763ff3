import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Site } from '../features/site.js';
import { hasRole, type Role, type User } from '../model/api/accounts.js';
import { InputError } from '../model/errors.js';
import { SECOND } from '../model/time.js';
import { authorize, bearerTokenOf, stillValid, tokenOf } from './authentication.js';
import { requireDeclared, type SocketAccess } from './declared.js';
import { checkSocketOrigin } from './origin.js';
import { type Problem, problemOf } from './problem.js';

const MAX_VIEWERS = 1000;
/** A viewer this far behind, beyond its snapshot, is cut off. It gets a new snapshot when it reconnects. */
const MAX_LAG_BYTES = 8 * 1024 * 1024;
/** With a backlog, messages wait there once this much is on its way. */
const MAX_UNSENT_BYTES = 64 * 1024;
const CHECK_EVERY_MS = 30 * SECOND;
const POLICY_VIOLATION = 1008;

/** One viewer, as a feed sees it. */
export interface Peer {
  user: User;
  send(message: object): void;
}

/** What a socket sends. It runs only while someone is watching. */
export interface Feed {
  start(): void;
  stop(): void;
  /** The first message to each viewer. */
  snapshot?(): object;
  /** Takes each JSON object that a viewer sends. */
  receive?(message: Record<string, unknown>, peer: Peer): void;
  leave?(peer: Peer): void;
}

/** Sends to every viewer. Administrators get `inFull` in its place, if there is one. */
export type Broadcast = (message: object, inFull?: object) => void;

export interface SocketDeclaration {
  /** The lowest role that may watch. */
  role: Role;
  feed(send: Broadcast): Feed;
  /** The first message, in place of the feed's snapshot, where it takes a query or depends on who watches. */
  snapshotFor?(user: User): Promise<object>;
  /** A slow viewer keeps this many messages and loses the oldest. Without it, one that lags is cut off. */
  backlog?: number;
  /** The reply to a viewer's text, if there is one. */
  answer?(text: string): string | undefined;
  onViewers?(count: number): void;
  /** Without a valid token, the socket opens and closes with code 1008, where others answer 401. */
  refusesByClosing?: true;
}

interface Viewer extends Peer {
  token: string;
  snapshotBytes: number;
  answered: boolean;
  waiting: Buffer[];
}

function tokenOfUpgrade(site: Site, request: IncomingMessage): string | undefined {
  // A browser cannot set a header on a WebSocket.
  const explicit = bearerTokenOf(request) ?? new URLSearchParams(request.url?.split('?')[1]).get('token');
  if (!explicit) checkSocketOrigin(site, request);
  return explicit ?? tokenOf(request);
}

export function refuseUpgrade(socket: Duplex, problem: Problem): void {
  const head = `HTTP/1.1 ${problem.status} ${problem.title}\r\nContent-Type: application/problem+json\r\nConnection: close`;
  socket.end(`${head}\r\n\r\n${JSON.stringify(problem)}`, () => socket.destroy());
}

function sendWaiting(client: WebSocket, waiting: Buffer[]): void {
  while (waiting.length > 0 && client.bufferedAmount < MAX_UNSENT_BYTES)
    client.send(waiting.shift()!, { binary: false }, () => sendWaiting(client, waiting));
}

function objectIn(data: Buffer): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(data.toString());
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** A feed's socket: who may watch, and who is still there. */
export class LiveSocket {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  private readonly viewers = new Map<WebSocket, Viewer>();
  private feed?: Feed;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly site: Site,
    private readonly declaration: SocketDeclaration,
  ) {}

  get access(): SocketAccess {
    const { role, refusesByClosing } = this.declaration;
    return { role, refusesByClosing };
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', () => socket.destroy());
    try {
      requireDeclared(this.declaration);
      const token = tokenOfUpgrade(this.site, request);
      const user = await authorize(this.site.accounts, token, this.declaration.role);
      if (this.viewers.size >= MAX_VIEWERS)
        throw new InputError('unavailable', `${MAX_VIEWERS} viewers are connected already`);
      const first = await this.declaration.snapshotFor?.(user);
      this.server.handleUpgrade(request, socket, head, (client) => this.welcome(client, token!, user, first));
    } catch (error) {
      const problem = problemOf(error, this.site.options.log);
      if (problem.status !== 401 || !this.declaration.refusesByClosing) return refuseUpgrade(socket, problem);
      this.server.handleUpgrade(request, socket, head, (client) => {
        client.on('error', () => client.terminate()).close(POLICY_VIOLATION, problem.detail);
        socket.end(() => socket.destroy());
      });
    }
  }

  close(): void {
    for (const client of [...this.viewers.keys()]) this.drop(client);
    this.server.close();
  }

  private welcome(client: WebSocket, token: string, user: User, first?: object): void {
    const feed = this.feed ?? this.startFeed();
    const snapshot = JSON.stringify(first ?? feed.snapshot?.()) ?? '';
    const send = (message: object): void => this.deliver(client, Buffer.from(JSON.stringify(message)));
    const viewer = {
      user,
      send,
      token,
      snapshotBytes: Buffer.byteLength(snapshot),
      answered: true,
      waiting: [],
    };
    this.viewers.set(client, viewer);
    this.declaration.onViewers?.(this.viewers.size);
    client.on('pong', () => (viewer.answered = true));
    client.on('message', (data: Buffer) => {
      const answer = this.declaration.answer?.(data.toString());
      if (answer && client.bufferedAmount < MAX_UNSENT_BYTES) client.send(answer);
      const message = client.readyState === client.OPEN && objectIn(data);
      if (message) feed.receive?.(message, viewer);
    });
    client.on('close', () => this.drop(client)).on('error', () => this.drop(client));
    if (snapshot) client.send(snapshot);
  }

  private startFeed(): Feed {
    this.feed = this.declaration.feed((message, inFull) => this.broadcast(message, inFull));
    this.feed.start();
    this.site.accounts.on('revoke', this.checkSessions);
    this.timer = setInterval(() => this.checkViewers(), CHECK_EVERY_MS);
    return this.feed;
  }

  private drop(client: WebSocket): void {
    client.terminate();
    const viewer = this.viewers.get(client);
    if (viewer) this.feed?.leave?.(viewer);
    if (!this.viewers.delete(client)) return;
    this.declaration.onViewers?.(this.viewers.size);
    if (this.viewers.size > 0) return;
    this.feed?.stop();
    this.feed = undefined;
    this.site.accounts.off('revoke', this.checkSessions);
    clearInterval(this.timer);
  }

  private broadcast(message: object, inFull?: object): void {
    const bytes = Buffer.from(JSON.stringify(message));
    const fullBytes = inFull ? Buffer.from(JSON.stringify(inFull)) : bytes;
    for (const [client, { user }] of this.viewers)
      this.deliver(client, hasRole(user, 'admin') ? fullBytes : bytes);
  }

  private deliver(client: WebSocket, bytes: Buffer): void {
    const viewer = this.viewers.get(client);
    if (!viewer) return;
    const { backlog } = this.declaration;
    const { snapshotBytes, waiting } = viewer;
    if (backlog) {
      if (waiting.push(bytes) > backlog) {
        waiting.shift();
        this.site.store.counters.add('dropped', 'live_viewers');
      }
      sendWaiting(client, waiting);
    } else if (client.bufferedAmount <= snapshotBytes + MAX_LAG_BYTES) {
      client.send(bytes, { binary: false });
    } else {
      this.site.store.counters.add('dropped', 'live_viewers');
      this.drop(client);
    }
  }

  private checkViewers(): void {
    for (const [client, viewer] of this.viewers) {
      if (viewer.answered) client.ping();
      else this.drop(client);
      viewer.answered = false;
    }
    this.checkSessions();
  }

  private readonly checkSessions = (): void => {
    for (const [client, { token, user }] of this.viewers) {
      void stillValid(this.site.accounts, token, user)
        .catch(() => false)
        .then((isValid) => isValid || client.close(POLICY_VIOLATION, 'The session has ended'));
    }
  };
}
