import { RPC_CODES, RpcError, type RpcId, type RpcParams } from '../../model/cloud.js';
import { InputError } from '../../model/errors.js';
import type { Call, Item, Reply } from './read-message.js';

export const MAX_CALLS_UNDER_WAY = 100;
/** The replies to one message, together. */
const MAX_REPLY_LENGTH = 16 * 1024 * 1024;

const CODES_BY_CAUSE: Record<string, number> = {
  not_found: RPC_CODES.unknownDevice,
  no_link: RPC_CODES.unavailable,
  unavailable: RPC_CODES.unavailable,
  forbidden: RPC_CODES.forbidden,
  receive_only: RPC_CODES.forbidden,
  queue_full: RPC_CODES.busy,
};

export interface PeerOptions {
  send(text: string): void;
  /** Gives a call's result, or throws. */
  run(call: Call): unknown;
  /** An error that is not the caller's doing. */
  onFault(error: unknown): void;
}

type Outcome = { id: RpcId } & ({ result: unknown } | { error: RpcError });

/** Both directions of JSON-RPC on one connection. */
export class RpcPeer {
  private readonly awaited = new Map<unknown, (reply: Pick<Reply, 'result' | 'error'>) => void>();
  private lastId = 0;
  private running = 0;

  constructor(private readonly options: PeerOptions) {}

  /** Calls start in their order, and at once. */
  async receive(items: Item[], isBatch: boolean): Promise<void> {
    const outcomes = await Promise.all(items.map((item) => this.outcomeOf(item)));
    let room = MAX_REPLY_LENGTH;
    const replies = outcomes
      .filter((outcome) => outcome !== undefined)
      .map((outcome) => {
        const text = room > 0 ? this.toText(outcome) : undefined;
        room -= text?.length ?? 0;
        if (text && room > 0) return text;
        return this.toText({
          id: outcome.id,
          error: new RpcError(RPC_CODES.internal, 'The reply is too large'),
        });
      });
    if (replies.length > 0) this.options.send(isBatch ? `[${replies.join()}]` : replies[0]!);
  }

  notify(method: string, params: object): void {
    this.options.send(JSON.stringify({ jsonrpc: '2.0', method, params }));
  }

  call(method: string, params: RpcParams | undefined, timeoutMs: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.awaited.size >= MAX_CALLS_UNDER_WAY)
        throw new RpcError(RPC_CODES.busy, `${MAX_CALLS_UNDER_WAY} calls to the cloud are under way already`);
      const id = ++this.lastId;
      this.options.send(JSON.stringify({ jsonrpc: '2.0', id, method, params }));
      const late = new RpcError(RPC_CODES.timeout, `The cloud did not answer ${method} in time`);
      const timer = setTimeout(() => this.awaited.get(id)?.({ error: late }), timeoutMs);
      this.awaited.set(id, ({ result, error }) => {
        clearTimeout(timer);
        this.awaited.delete(id);
        if (error) reject(error);
        else resolve(result);
      });
    });
  }

  close(): void {
    const error = new RpcError(
      RPC_CODES.unavailable,
      'The link to the cloud went down before the answer came',
    );
    this.awaited.forEach((settle) => settle({ error }));
  }

  private async outcomeOf(item: Item): Promise<Outcome | undefined> {
    if (item.kind === 'fault') return item;
    if (item.kind === 'reply') return void this.awaited.get(item.id)?.(item);
    const outcome = await this.run(item).then(
      (result) => ({ result: result ?? null }),
      (error: unknown) => ({ error: this.toRpcError(error) }),
    );
    return item.id === undefined ? undefined : { id: item.id, ...outcome };
  }

  private async run(call: Call): Promise<unknown> {
    if (this.running >= MAX_CALLS_UNDER_WAY)
      throw new RpcError(RPC_CODES.busy, `${MAX_CALLS_UNDER_WAY} calls are under way already`);
    this.running++;
    try {
      return await this.options.run(call);
    } finally {
      this.running--;
    }
  }

  private toRpcError(error: unknown): RpcError {
    if (error instanceof RpcError) return error;
    if (error instanceof InputError)
      return new RpcError(CODES_BY_CAUSE[error.code] ?? RPC_CODES.badParams, error.message);
    this.options.onFault(error);
    return new RpcError(RPC_CODES.internal, 'Something failed on the station; its log has the cause');
  }

  private toText(outcome: Outcome): string {
    if ('result' in outcome) return JSON.stringify({ jsonrpc: '2.0', ...outcome });
    const { code, message } = outcome.error;
    return JSON.stringify({ jsonrpc: '2.0', id: outcome.id, error: { code, message } });
  }
}
