// The part of Node-RED's runtime API that our nodes use.
import type { EventEmitter } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Context } from '../../runtime/features/geofences/state-storage.js';
import type { HostOffer } from '../../runtime/features/host-offer.js';

export interface Msg {
  _msgid?: string;
  topic?: string;
  payload?: unknown;
  [property: string]: unknown;
}

export type Send = (msg: Msg | (Msg | Msg[] | null)[]) => void;
export type Done = (error?: Error) => void;

export interface Status {
  fill?: 'red' | 'green' | 'yellow' | 'blue' | 'grey';
  shape?: 'dot' | 'ring';
  text?: string;
}

/** A node's saved settings. Numbers may arrive as text, and blank fields as empty text. */
export interface NodeConfig {
  id: string;
  name?: string;
  [setting: string]: unknown;
}

export interface Node {
  id: string;
  type: string;
  name?: string;
  credentials?: Record<string, string | undefined>;
  /** Node-RED's own count of the input listeners that take a `done` argument. */
  _expectedDoneCount?: number;
  on(event: 'input', listener: (msg: Msg, send: Send, done: Done) => void): void;
  on(event: 'close', listener: (removed: boolean, done: () => void) => void): void;
  send: Send;
  context(): Context;
  status(status: Status): void;
  log(message: string): void;
  warn(message: string): void;
  error(error: Error | string, msg?: Msg): void;
}

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

type AdminHandler = (
  request: { params: Record<string, string> },
  response: { json(body: unknown): void },
  next: (error: unknown) => void,
) => void;

export interface NodeRed {
  /** Looks a key up in the node's `labels.json`, which includes the shared one. */
  _(key: string, values?: Record<string, unknown>): string;
  nodes: {
    createNode(node: Node, config: NodeConfig): void;
    registerType(
      type: string,
      constructor: (this: Node, config: NodeConfig) => void,
      options?: { credentials?: Record<string, { type: 'text' | 'password' }> },
    ): void;
    getNode(id: unknown): Node | null;
    eachNode(visit: (config: { id: string; type: string }) => void): void;
  };
  /** Absent under node-red-node-test-helper. */
  hooks?: {
    add(id: `onReceive.${string}`, hook: (event: { msg: Msg; destination: { node: Node } }) => void): void;
    add(id: `onComplete.${string}`, hook: (event: { msg: Msg; node: { node: Node } }) => void): void;
    remove(id: string): void;
  };
  events: EventEmitter;
  settings: {
    userDir?: string;
    httpAdminRoot?: string | false;
    httpNodeRoot?: string | false;
    available(): boolean;
    get(name: string): unknown;
    fieldstation?: HostOffer;
  };
  util: {
    evaluateNodeProperty(
      this: void,
      value: string,
      type: string,
      node: Node,
      msg: Msg,
      callback: (error: Error | null | undefined, value: unknown) => void,
    ): void;
  };
  log: { info(message: string): void; warn(message: string): void };
  httpNode: { use(path: string, handler: Middleware): void };
  httpAdmin: Record<'get' | 'post', (path: string, guard: Middleware, handler: AdminHandler) => void>;
  auth: { needsPermission(permission: string): Middleware };
  server?: Server;
}
