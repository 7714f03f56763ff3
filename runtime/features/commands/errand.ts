import type { Command, CommandResult } from '../../model/command.js';
import type { Progress } from '../../model/commander.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { backoffMs } from '../../support/backoff.js';
import type { Clocks } from '../alarms/board.js';
import { patienceOf, type Plan } from './plan.js';
import type { Secrets } from './secrets.js';

/** From entering the flow to reaching an output node. */
const HANDOVER_MS = 10 * SECOND;
const WRITE_MS = 30 * SECOND;
const LATE_ANSWER_MS = 5 * MINUTE;
const MAX_ANSWER_WAIT_MS = 60 * MINUTE;
const BACKOFF = { firstMs: 2 * SECOND, maxMs: MINUTE };
/** Of all its steps together, in case an exchange never comes to an end. */
const MAX_ATTEMPTS = 32;
const MAX_RESULTS = 500;

/** `overdue` is closed, but a late answer would still count. */
type Phase = 'new' | 'queued' | 'handed' | 'awaiting' | 'overdue' | 'done';

type Answer = Extract<Progress, { kind: 'answer' }>;

/** One command's way from the queue to its end. It has no timers: its owner calls `expire` at the deadline. */
export class Errand {
  phase: Phase = 'new';
  /** Monotonic, like `notBefore` and `transmittedAt`. */
  deadline = Infinity;
  notBefore = -Infinity;
  transmittedAt = -Infinity;
  /** The attempts at its present step that have come to nothing. */
  failures = 0;
  /** How far into the flow the latest attempt has come. */
  reached: 'nothing' | 'protocol' | 'output' = 'nothing';
  private unwritten = 0;

  constructor(
    public command: Command,
    readonly plan: Plan,
    readonly secrets: Secrets,
    private readonly clocks: Clocks,
    private readonly onChange: (errand: Errand) => void,
  ) {}

  get open(): boolean {
    return this.command.closedAt === undefined;
  }

  /** Whether it has a transmission ahead of it that can still be held back. */
  get unsent(): boolean {
    const { phase, reached } = this;
    return phase === 'new' || phase === 'queued' || (phase === 'handed' && reached !== 'output');
  }

  /** Whether this attempt may still go on through the flow. */
  isAt(attempt: number): boolean {
    return attempt === this.command.attempts - 1 && (this.phase === 'handed' || this.phase === 'awaiting');
  }

  queue({ pauseMs = 0, ageMs = 0 } = {}): void {
    this.notBefore = this.clocks.monotonic() + pauseMs;
    this.enter('queued', pauseMs + this.plan.maxQueuedMs - ageMs);
  }

  update(change: Partial<Command>): void {
    const fields = Object.entries({ ...this.command, ...change }).filter(([, value]) => value !== undefined);
    this.command = Object.fromEntries(fields) as Command;
    this.onChange(this);
  }

  /** Begins an attempt, and returns its number. */
  hand(): number {
    this.reached = 'nothing';
    this.enter('handed', HANDOVER_MS);
    this.update({ attempts: this.command.attempts + 1, detail: undefined });
    return this.command.attempts - 1;
  }

  encoded(frames: number): void {
    this.reached = 'protocol';
    this.unwritten = frames;
  }

  writing(): void {
    this.reached = 'output';
    if (this.phase === 'handed') this.enter('handed', WRITE_MS);
  }

  written(unanswered: boolean): void {
    if (--this.unwritten > 0) return;
    if (unanswered) this.close('sent');
    else if (this.phase === 'handed') this.await(this.plan.timeoutMs);
  }

  /** Takes back an attempt that a deploy may have dropped, unless that could repeat something that matters. */
  recall(): void {
    const isSafe = this.reached === 'nothing' || (this.reached === 'protocol' && !this.plan.destructive);
    if (this.phase === 'handed' && isSafe) this.again(0);
  }

  /** Schedules another attempt. False if none is left. */
  retry(cause: string): boolean {
    if (this.failures >= this.plan.retries) return false;
    this.failures++;
    this.again(backoffMs(this.failures, BACKOFF), `${cause}; it will be tried again`);
    return true;
  }

  fail(cause: string): void {
    this.close('failed', { detail: cause });
  }

  /** Stops here. A broadcast that has been confirmed stays so. */
  abandon(cause: string): void {
    if (!this.open) this.enter('done');
    else if (this.command.status === 'confirmed') this.close('confirmed');
    else this.fail(cause);
  }

  note(progress: Progress): void {
    if (progress.kind === 'answer') return this.answer(progress);
    if (!this.open) return;
    if (progress.kind === 'transmitted') return this.close('sent');
    if (progress.kind === 'next') {
      this.failures = 0;
      return this.again(0, progress.detail);
    }
    if (this.phase === 'queued') return;
    const { detail = this.command.detail, waitMs } = progress;
    if (waitMs !== undefined || this.phase === 'handed') this.await(waitMs ?? this.plan.timeoutMs, detail);
    else if (detail !== this.command.detail) this.update({ detail });
  }

  expire(): void {
    const { link, results, status } = this.command;
    if (this.phase === 'overdue') this.enter('done');
    else if (this.phase === 'queued')
      this.fail(`Stale: ${link} did not take it within ${patienceOf(this.plan)}`);
    else if (this.phase === 'handed') this.close('failed', { detail: this.whereItWasLost() }, 'overdue');
    else if (status === 'confirmed') this.close('confirmed');
    else if (results.length > 0) this.close('failed', { detail: results[0]!.detail ?? 'It was refused' });
    else if (!this.retry('No answer')) this.close('timeout', { detail: 'No answer came in time' }, 'overdue');
  }

  private answer({ result, retry }: Answer): void {
    const { results, status } = this.command;
    const answered: CommandResult = { ...result, time: this.clocks.wall() };
    if (this.plan.broadcast) {
      const earlier = results.find(({ entity }) => entity === result.entity);
      if (earlier ? earlier.ok || !result.ok : results.length >= MAX_RESULTS) return;
      if (this.phase === 'handed' || this.phase === 'queued') this.await(this.plan.timeoutMs);
      return this.update({
        results: [...results.filter((other) => other !== earlier), answered],
        ...(result.ok && status !== 'confirmed' && { status: 'confirmed', detail: undefined }),
      });
    }
    const detail = result.ok ? undefined : (result.detail ?? 'It was refused');
    // Between attempts, such a failure belongs to one that has been given up already.
    if (detail && retry && (this.phase === 'queued' || (this.open && this.retry(detail)))) return;
    const sentAt = this.command.sentAt ?? answered.time;
    this.close(result.ok ? 'confirmed' : 'failed', { detail, sentAt, results: [answered] });
  }

  private await(ms: number, detail?: string): void {
    const waitMs = Math.min(Math.ceil(ms) || 0, MAX_ANSWER_WAIT_MS);
    const now = this.clocks.wall();
    const { status, sentAt = now } = this.command;
    this.enter('awaiting', waitMs);
    this.update({ status: status === 'queued' ? 'sent' : status, sentAt, timeoutAt: now + waitMs, detail });
  }

  private again(pauseMs: number, detail?: string): void {
    if (this.command.attempts >= MAX_ATTEMPTS)
      return this.fail(`It was given up after ${MAX_ATTEMPTS} attempts`);
    this.queue({ pauseMs });
    this.update({ detail, timeoutAt: undefined });
  }

  private close(status: Command['status'], change: Partial<Command> = {}, phase: Phase = 'done'): void {
    const now = this.clocks.wall();
    this.enter(phase, LATE_ANSWER_MS);
    if (status === 'sent') {
      change = { sentAt: this.command.sentAt ?? now, timeoutAt: undefined };
      if (this.command.status === 'confirmed') status = 'confirmed';
    }
    this.update({ status, closedAt: now, detail: undefined, ...change });
  }

  private enter(phase: Phase, forMs = Infinity): void {
    if (this.phase === 'handed') this.transmittedAt = this.clocks.monotonic();
    this.phase = phase;
    this.deadline = this.clocks.monotonic() + forMs;
  }

  private whereItWasLost(): string {
    return {
      nothing: "It never reached its protocol's node: check the wire from the commands node",
      protocol: "No output node reported sending it: check the wire from the protocol node's second output",
      output: `${this.command.link} did not finish sending it`,
    }[this.reached];
  }
}
