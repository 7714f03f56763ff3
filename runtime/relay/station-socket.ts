import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import {
  CLOUD_LIMITS,
  type CloudNotice,
  RPC_CODES,
  type RpcId,
  type RpcReply,
  type RpcRequest,
} from '../model/cloud.js';
import { InputError } from '../model/errors.js';
import { checkDepth } from '../model/limits.js';
import { SECOND } from '../model/time.js';
import type { RelayLimits } from './limits.js';

type Message = Record<string, unknown>;

interface Events {
  /** Its first message, which may be anything. */
  greeting: [message: unknown];
  notification: [notification: RpcRequest];
  close: [];
}

const isMessage = (value: unknown): value is Message =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const refusal = (id: RpcId, code: number, message: string): RpcReply => ({
  jsonrpc: '2.0',
  id,
  error: { code, message },
});

/** One connection from a station: its keepalive, its bounds, and JSON-RPC in both directions once it is trusted. */
export class StationSocket extends EventEmitter<Events> {
  private stage: 'new' | 'greeted' | 'trusted' = 'new';
  /** Calls and pings that await their answer. They share one series of ids. */
  private readonly open = new Map<number, (outcome: Message | InputError) => void>();
  private lastId = 0;
  private heard = true;

  constructor(
    private readonly socket: WebSocket,
    readonly tcp: Socket,
    private readonly limits: RelayLimits,
  ) {
    super();
  }

  get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  start(): void {
    const { socket, limits } = this;
    const greeting = setTimeout(() => this.stage === 'new' && socket.terminate(), limits.greetingMs);
    const keepalive = setInterval(() => this.checkAlive(), limits.pingMs);
    // Counted as it arrives, so that a stranger's large message is never gathered.
    let bytes = 0;
    this.tcp.on('data', ({ length }: Buffer) => {
      this.heard = true;
      if (this.stage !== 'trusted' && (bytes += length) > limits.strangerBytes) socket.terminate();
    });
    socket.on('message', (data: Buffer) => this.receive(data));
    socket.on('pong', (data) => this.open.get(Number(data.toString()))?.({}));
    socket.on('error', () => socket.terminate());
    socket.on('close', () => {
      clearTimeout(greeting);
      clearInterval(keepalive);
      this.open.forEach((settle) => settle(new InputError('unavailable', 'The station went offline')));
      this.emit('close');
    });
  }

  stop(): void {
    this.socket.terminate();
  }

  trust(): void {
    this.stage = 'trusted';
  }

  send(message: CloudNotice | RpcRequest | RpcReply | RpcReply[]): void {
    if (this.socket.bufferedAmount > this.limits.unreadBytes) this.stop();
    else this.socket.send(JSON.stringify(message));
  }

  dismiss(lastWord: CloudNotice): void {
    this.send(lastWord);
    this.socket.close();
  }

  /** The reply has a `result` or an `error`. */
  call({ method, params }: RpcRequest): Promise<Message> {
    return this.ask((id) => this.send({ jsonrpc: '2.0', id, method, params }));
  }

  /** Resolves when the station has read all that it was sent. */
  async caughtUp(): Promise<void> {
    await this.ask((id) => this.socket.ping(String(id)));
  }

  private async ask(send: (id: number) => void): Promise<Message> {
    const { openCalls, callMs } = this.limits;
    if (this.open.size >= openCalls)
      throw new InputError('rate_limited', `${openCalls} calls to this station are under way`);
    const id = ++this.lastId;
    let timer: NodeJS.Timeout | undefined;
    const outcome = await new Promise<Message | InputError>((settle) => {
      const silence = `The station did not answer within ${callMs / SECOND} s`;
      timer = setTimeout(() => settle(new InputError('unavailable', silence)), callMs);
      this.open.set(id, settle);
      send(id);
    });
    clearTimeout(timer);
    this.open.delete(id);
    if (outcome instanceof InputError) throw outcome;
    return outcome;
  }

  private checkAlive(): void {
    if (!this.heard) return this.stop();
    this.heard = false;
    this.socket.ping();
  }

  private receive(data: Buffer): void {
    if (this.stage === 'greeted' || !this.isOpen) return;
    const message = this.parse(data);
    if (this.stage === 'new') {
      this.stage = 'greeted';
      this.emit('greeting', message);
    } else if (message === undefined) {
      this.send(refusal(null, RPC_CODES.parse, 'The message is not JSON, or is nested too deeply'));
    } else if (Array.isArray(message) && message.length > 0 && message.length <= CLOUD_LIMITS.batchCalls) {
      const replies = message.flatMap((part) => this.take(part) ?? []);
      if (replies.length > 0) this.send(replies);
    } else {
      const reply = this.take(message);
      if (reply) this.send(reply);
    }
  }

  private parse(data: Buffer): unknown {
    try {
      const message: unknown = JSON.parse(data.toString());
      checkDepth(message, this.limits.depth);
      return message;
    } catch {
      return undefined;
    }
  }

  /** Returns the reply, if one is due. */
  private take(message: unknown): RpcReply | undefined {
    if (isMessage(message) && ('result' in message || 'error' in message)) {
      this.open.get(message.id as number)?.(message);
      return undefined;
    }
    if (!isMessage(message) || typeof message.method !== 'string')
      return refusal(null, RPC_CODES.invalidRequest, 'This is no call, reply or notification');
    const { id, method, params } = message as unknown as RpcRequest;
    if (id === undefined) {
      this.emit('notification', { method, params });
      return undefined;
    }
    if (method === 'ping') return { jsonrpc: '2.0', id, result: 'pong' };
    return refusal(id, RPC_CODES.unknownMethod, 'A relay has only the method ping');
  }
}
