import { InputError, messageOf } from '../../model/errors.js';
import type { Framer, RadioIdentity, RadioProtocol, RadioSession, SessionPort } from '../../model/radio.js';
import type { Timing } from './timing.js';
import type { Transport } from './transport.js';
import { WriteQueue } from './write-queue.js';

export interface ConnectionOwner {
  /** Never rejects. */
  deliver(topic: string, payload: Buffer): Promise<void>;
  ready(identity: RadioIdentity): void;
  /** At once, while `closed` waits for the goodbye. */
  ended(cause: string): void;
  /** The protocol's code threw on what the radio sent. The connection goes on. */
  fault(error: unknown): void;
  explainNoHandshake(heardBytes: boolean): string;
}

/** Beyond this many uncommitted messages, the rest wait in the system's buffers and in the radio. */
const MAX_UNDELIVERED = 1000;
/** After a stall of ours, timers fire before the bytes that came meanwhile are read. */
const CATCH_UP_MS = 50;

/** One session over one transport, from the wake-up to the goodbye. Nothing that the protocol throws gets past it. */
export class Connection {
  /** Resolves with the cause, once the transport is closed. */
  readonly closed: Promise<string>;
  private readonly writes: WriteQueue;
  private readonly timers = new Set<NodeJS.Timeout>();
  private readonly sending = new Set<(error: Error) => void>();
  private onEnd!: (cause: string) => void;
  private framer?: Framer;
  private session?: RadioSession;
  private phase: 'handshake' | 'ready' | 'leaving' | 'ended' = 'handshake';
  private heard?: 'bytes' | 'message';
  private undelivered = 0;
  private cancelWatch?: () => void;
  private cancelFlush?: () => void;

  constructor(
    private readonly transport: Transport,
    private readonly protocol: RadioProtocol,
    private readonly timing: Timing,
    private readonly owner: ConnectionOwner,
  ) {
    this.writes = new WriteQueue(transport, timing.writeMs, (cause) => this.end(cause));
    this.closed = new Promise<string>((resolve) => (this.onEnd = resolve)).then(async (cause) => {
      await this.closeTransport();
      return cause;
    });
  }

  start(): void {
    const { transport, protocol, timing } = this;
    transport.listen({ data: (bytes) => this.hear(bytes), lost: (cause) => this.lose(cause) });
    this.watchSilence();
    this.after(timing.longestHandshakeMs, () => this.phase === 'handshake' && this.giveUpHandshake());
    const wakeUp = transport.isStream ? protocol.wakeUp : undefined;
    if (!wakeUp) return this.guard(() => this.startSession());
    this.writes.add(wakeUp);
    this.after(timing.wakeMs, () => this.startSession());
  }

  /** Resolves once written. */
  send(message: Buffer, commandId?: string): Promise<void> {
    return new Promise((resolve, reject) => {
      this.sending.add(reject);
      void (async () => await this.session!.send(message, commandId))()
        .then(() => this.writes.written)
        .then(resolve, reject)
        .finally(() => this.sending.delete(reject));
    });
  }

  end(cause: string): void {
    if (this.phase === 'leaving' || this.phase === 'ended') return;
    this.phase = 'leaving';
    this.owner.ended(cause);
    this.sending.forEach((reject) => reject(new InputError('link_down', cause)));
    this.tolerate(() => this.session?.stop());
    this.phase = 'ended';
    this.timers.forEach(clearTimeout);
    this.onEnd(cause);
  }

  private async closeTransport(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise((resolve) => (timer = setTimeout(resolve, this.timing.goodbyeMs)));
    await Promise.race([this.writes.written.catch(() => undefined), patience]);
    clearTimeout(timer);
    this.writes.stop();
    await this.transport.close();
  }

  private startSession(): void {
    const { transport, protocol } = this;
    const port: SessionPort = {
      write: (message) => {
        if (this.phase !== 'ended') this.writes.add(transport.isStream ? protocol.frame(message) : message);
      },
      deliver: (topic, payload) => this.deliver(topic, payload),
      ready: (identity) => {
        if (this.phase !== 'handshake' && this.phase !== 'ready') return;
        const objection = this.phase === 'handshake' && transport.accept?.(identity.self);
        if (objection) return this.end(objection);
        this.phase = 'ready';
        this.watchSilence();
        this.owner.ready(identity);
      },
      // Of a radio that never spoke, the link knows more than the session does.
      fail: (cause) =>
        this.heard === 'message' || this.phase !== 'handshake' ? this.end(cause) : this.giveUpHandshake(),
      after: (ms, work) => this.after(ms, work),
    };
    if (transport.isStream) this.framer = protocol.createFramer();
    this.session = protocol.createSession(port);
    this.session.start();
  }

  private hear(bytes: Buffer): void {
    if (this.phase === 'ended') return;
    this.heard ??= 'bytes';
    if (!this.transport.isStream) return this.receive(bytes);
    this.cancelFlush?.();
    this.cancelFlush = this.after(this.timing.flushAfterMs, () => {
      this.cancelFlush = this.after(CATCH_UP_MS, () => this.undelivered < MAX_UNDELIVERED && this.flush());
    });
    this.unframe((framer) => framer.push(bytes));
  }

  private flush(): void {
    this.unframe((framer) => framer.flush());
  }

  private lose(cause: string): void {
    this.flush();
    this.end(cause);
  }

  private unframe(read: (framer: Framer) => Buffer[]): void {
    if (!this.framer) return;
    try {
      read(this.framer).forEach((message) => this.receive(message));
    } catch (error) {
      this.owner.fault(error);
      this.guard(() => (this.framer = this.protocol.createFramer()));
    }
  }

  private receive(message: Buffer): void {
    if (this.phase === 'ended') return;
    this.heard = 'message';
    this.watchSilence();
    this.tolerate(() => this.session?.receive(message));
  }

  private async deliver(topic: string, payload: Buffer): Promise<void> {
    if (this.phase === 'ended') return;
    if (++this.undelivered === MAX_UNDELIVERED) this.transport.setPaused(true);
    await this.owner.deliver(topic, payload);
    if (this.undelivered-- === MAX_UNDELIVERED) this.transport.setPaused(false);
  }

  /** Only whole messages count: a radio that has restarted still prints its log, but has forgotten us. */
  private watchSilence(): void {
    const { handshakeMs, reopenAfterMs, probeAfterMs, probeAnswerMs } = this.timing;
    const watch = (ms: number, work: () => void): void => {
      this.cancelWatch?.();
      this.cancelWatch = this.after(ms, work);
    };
    if (this.phase === 'handshake') return watch(handshakeMs, () => this.giveUpHandshake());
    if (!this.session?.probe)
      return watch(reopenAfterMs, () => this.end('Reconnecting after a long silence'));
    watch(probeAfterMs, () => {
      watch(probeAnswerMs, () => this.end('The radio has stopped answering: check its power'));
      this.session?.probe?.();
    });
  }

  private giveUpHandshake(): void {
    this.end(this.owner.explainNoHandshake(this.heard !== undefined));
  }

  private after(ms: number, work: () => unknown): () => void {
    if (this.phase === 'ended') return () => undefined;
    const cancel = (): void => {
      clearTimeout(timer);
      this.timers.delete(timer);
    };
    const timer = setTimeout(() => {
      cancel();
      this.guard(work);
    }, ms);
    this.timers.add(timer);
    return cancel;
  }

  /** For work that the session cannot go on without. */
  private guard(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.end(`The ${this.protocol.name} session failed: ${messageOf(error)}`);
    }
  }

  private tolerate(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.owner.fault(error);
    }
  }
}
