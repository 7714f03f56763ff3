import { once } from 'node:events';
import type { Notifier, TestResult } from '../../model/api/notifications.js';
import { InputError, messageOf } from '../../model/errors.js';
import { MINUTE, SECOND } from '../../model/time.js';
import type { Db } from '../../store/database.js';
import type { Parcel } from '../../store/outbox.js';
import type { Store } from '../../store/store.js';
import { Courier } from '../delivery/courier.js';
import { adviceOf, type Channel } from './channel.js';
import { DeliveryLog, type Outcome } from './delivery-log.js';
import { type Notification, testNotification } from './notification.js';
import { retryPauseMs } from './retry.js';
import type { Verdict } from './selection.js';

export interface NotifierOptions {
  store: Store;
  identity: Pick<Notifier, 'id' | 'name' | 'channel'>;
  /** Absent until it has an address. With a bad setting it is the fault, and notifications wait for the fix. */
  channel?: Channel | InputError;
  timeoutMs?: number;
  onChange(this: void): void;
}

type Health = Pick<Notifier, 'state' | 'detail'>;

const TIMEOUT_MS = 20 * SECOND;
const MAX_REFUSALS = 3;
/** Bounds the sends that go round the outbox: tests, and those made while the disk is full. */
const MAX_UNDER_WAY = 32;

/** One destination: queues its notifications, delivers them in order, and knows how that is going. */
export class RunningNotifier {
  private health: Health;
  private readonly destination: string;
  private readonly log: DeliveryLog;
  private readonly courier: Courier<Notification>;
  private readonly underWay = new Set<AbortController>();
  /** The first in line. Its outcome is kept so that a disk that cannot note it does not cause a second send. */
  private head?: { id: string; refusals: number; outcome?: Outcome };
  private failingSince?: number;
  /** From then on, a new notification is a reason to cut a long pause short. */
  private hurryAfter = Infinity;
  private stopped = false;

  constructor(private readonly options: NotifierOptions) {
    const { store, identity, channel, onChange } = options;
    this.health =
      channel instanceof InputError
        ? { state: 'failing', detail: channel.message }
        : { state: channel ? 'ok' : 'unset' };
    this.destination = `notify/${identity.id}`;
    this.log = new DeliveryLog(store.writer, identity.id);
    this.courier = new Courier({
      ...{ outbox: store.outbox, destination: this.destination, window: 1, onProgress: onChange },
      deliver: (parcel) => this.deliver(parcel),
      pauseMs: (failures, error) => this.pauseMs(failures, error),
    });
  }

  get status(): Health & Pick<Notifier, 'waiting'> {
    return { ...this.health, waiting: this.options.store.outbox.waiting(this.destination) };
  }

  get sendsMail(): boolean {
    return this.options.identity.channel === 'mail' && this.options.channel !== undefined;
  }

  start(): void {
    if (this.options.channel) this.courier.start();
  }

  /** For when the destination is known to be back. */
  retryNow(): void {
    this.courier.retryNow();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.underWay.forEach((attempt) => attempt.abort(new Error('The flow was stopped')));
    await this.courier.stop();
  }

  async describe(): Promise<Notifier> {
    const { store, identity, channel } = this.options;
    const [oldest] = await store.outbox.oldest(this.destination, 1);
    const lastDeliveredAt = await new DeliveryLog(store.reader, identity.id).lastDeliveredAt();
    const address = channel && !(channel instanceof InputError) ? channel.address : '';
    return { ...identity, address, ...this.status, oldestWaitingAt: oldest?.time, lastDeliveredAt };
  }

  /** Resolves once it is on disk, or, if the disk cannot take it, once the destination has it. */
  async notify(notification: Notification, verdict: Verdict): Promise<void> {
    const { store, identity, channel, onChange } = this.options;
    if (!channel || verdict === 'skip') return;
    const isWanted = async (log: DeliveryLog): Promise<boolean> =>
      verdict === 'send' || (await log.hasAlarmOf(notification));
    const admit = async (db: Db, time: number): Promise<boolean> => {
      const log = new DeliveryLog(db, identity.id);
      return (await isWanted(log)) && log.open(notification, time);
    };
    try {
      await store.outbox.add(this.destination, notification, admit);
      if (performance.now() > this.hurryAfter) this.retryNow();
    } catch (error) {
      if (!(await isWanted(this.log))) return;
      if (error instanceof InputError) {
        await this.log.open(notification, Date.now(), { state: 'failed', detail: error.message });
        throw error;
      }
      const { delivered, detail } = await this.sendAtOnce(notification);
      if (!delivered)
        throw new Error(`Neither stored (${messageOf(error)}) nor sent (${detail})`, { cause: error });
    } finally {
      onChange();
    }
  }

  async test(): Promise<TestResult> {
    if (!this.options.channel) return { delivered: false, detail: 'It has no address yet' };
    const result = await this.sendAtOnce(testNotification());
    if (result.delivered) this.retryNow();
    this.options.onChange();
    return result;
  }

  /** For a secret: it is tried once, and neither queued nor listed among the deliveries. */
  async mailUnrecorded(notification: Notification, recipient: string): Promise<void> {
    await this.send(notification, recipient);
  }

  private async sendAtOnce(notification: Notification): Promise<TestResult> {
    const time = Date.now();
    const outcome = await this.send(notification).catch((error: unknown): Outcome => ({
      state: 'failed',
      detail: messageOf(error),
    }));
    await this.log
      .open(notification, time, outcome)
      .then((isNew) => (isNew ? this.log.noteAttempt(notification, outcome) : undefined))
      // A full disk is why some are sent this way.
      .catch(() => undefined);
    return { delivered: outcome.state === 'delivered', detail: outcome.detail };
  }

  private async deliver({ body: notification }: Parcel<Notification>): Promise<void> {
    if (this.head?.id !== notification.id) this.head = { id: notification.id, refusals: 0 };
    const { head } = this;
    if (this.health.state === 'disabled') throw new Error(this.health.detail);
    try {
      head.outcome ??= await this.send(notification);
    } catch (error) {
      if (this.stopped) throw error;
      const detail = messageOf(error);
      if (adviceOf(error).final !== 'message' || ++head.refusals < MAX_REFUSALS) {
        // The refusal decides the pause, so a failing disk must not hide it.
        await this.log.noteAttempt(notification, { state: 'waiting', detail }).catch(() => undefined);
        throw error;
      }
      head.outcome = { state: 'failed', detail };
    }
    await this.log.noteAttempt(notification, head.outcome);
  }

  private async send(notification: Notification, recipient?: string): Promise<Outcome> {
    const { channel, timeoutMs = TIMEOUT_MS } = this.options;
    if (!channel || channel instanceof InputError) throw new Error(this.health.detail);
    if (this.stopped) throw new Error('The flow was stopped');
    if (this.health.state === 'disabled' && notification.type !== 'test') throw new Error(this.health.detail);
    if (this.underWay.size >= MAX_UNDER_WAY) throw new Error('Too many notifications are under way');

    const attempt = new AbortController();
    const { signal } = attempt;
    const tooSlow = new Error(`${channel.address} did not answer within ${timeoutMs / SECOND} s`);
    const timer = setTimeout(() => attempt.abort(tooSlow), timeoutMs);
    this.underWay.add(attempt);
    try {
      const aborted = once(signal, 'abort').then(() => signal.throwIfAborted());
      const remark = await Promise.race([aborted, channel.send(notification, signal, recipient)]);
      this.health = { state: 'ok' };
      this.failingSince = undefined;
      this.hurryAfter = Infinity;
      return { state: 'delivered', detail: remark ?? undefined };
    } catch (error) {
      const disabled = this.health.state === 'disabled' || adviceOf(error).final === 'destination';
      this.health = { state: disabled ? 'disabled' : 'failing', detail: messageOf(error) };
      throw error;
    } finally {
      clearTimeout(timer);
      this.underWay.delete(attempt);
    }
  }

  private pauseMs(failures: number, error: unknown): number {
    const now = performance.now();
    const { retryAfterMs } = adviceOf(error);
    this.failingSince ??= now;
    this.hurryAfter = now + Math.max(MINUTE, retryAfterMs ?? 0);
    return retryPauseMs(failures, now - this.failingSince, retryAfterMs);
  }
}
