import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { Attempt } from '../../model/api/provisioning.js';
import { InputError } from '../../model/errors.js';
import { notFound } from '../route.js';
import { failed, failureOf } from './failure.js';

export const MAX_RUNNING = 100;
const MAX_ENDED = 50;

/** It resolves to what the attempt gains by succeeding. */
export type Work = (
  update: (change: Partial<Attempt>) => void,
  signal: AbortSignal,
) => Promise<Partial<Attempt>>;

interface Entry {
  attempt: Attempt;
  /** Dropped when it begins, and the password with it. */
  work?: Work;
  canceller: AbortController;
  awaiting: ((ended: Attempt) => void)[];
}

/** Runs attempts one at a time, in order, and remembers the latest. Nothing of them is stored. */
export class Attempts extends EventEmitter<{ change: [Attempt] }> {
  private readonly entries = new Map<string, Entry>();
  private lastInLine = Promise.resolve();

  all(): Attempt[] {
    return [...this.entries.values()].map(({ attempt }) => attempt);
  }

  running(): Attempt[] {
    return this.all().filter(({ status }) => status === 'running');
  }

  isRunningFor(externalId: string): boolean {
    return this.running().some((attempt) => attempt.externalId === externalId);
  }

  get(id: string): Attempt {
    return this.entryOf(id).attempt;
  }

  ended(id: string): Promise<Attempt> {
    const { attempt, awaiting } = this.entryOf(id);
    return new Promise((resolve) =>
      attempt.status === 'running' ? awaiting.push(resolve) : resolve(attempt),
    );
  }

  add(about: Pick<Attempt, 'externalId' | 'method' | 'name' | 'ssid'>, work: Work): Attempt {
    if (this.isRunningFor(about.externalId))
      throw new InputError('conflict', 'The device is being added already');
    if (this.running().length >= MAX_RUNNING)
      throw new InputError('queue_full', `${MAX_RUNNING} devices are waiting to be added already`);
    const attempt: Attempt = {
      id: randomUUID(),
      ...about,
      status: 'running',
      step: 'waiting',
      startedAt: Date.now(),
    };
    const entry: Entry = { attempt, work, canceller: new AbortController(), awaiting: [] };
    this.entries.set(attempt.id, entry);
    this.emit('change', attempt);
    this.lastInLine = this.lastInLine.then(() => this.run(entry));
    return attempt;
  }

  /** Resolves when it has ended, which may still be in success. */
  cancel(id: string): Promise<Attempt> {
    const entry = this.entryOf(id);
    entry.canceller.abort(failed('cancelled', 'Cancelled'));
    if (entry.work) this.end(entry, { status: 'failed', failure: failureOf(entry.canceller.signal.reason) });
    return this.ended(id);
  }

  private async run(entry: Entry): Promise<void> {
    const { work, canceller } = entry;
    if (!work) return;
    entry.work = undefined;
    try {
      const gains = await work((change) => this.update(entry, change), canceller.signal);
      this.end(entry, { ...gains, status: 'succeeded' });
    } catch (error) {
      this.end(entry, { status: 'failed', failure: failureOf(error) });
    }
  }

  private update(entry: Entry, change: Partial<Attempt>): void {
    entry.attempt = { ...entry.attempt, ...change };
    this.emit('change', entry.attempt);
  }

  private end(entry: Entry, outcome: Partial<Attempt>): void {
    entry.work = undefined;
    this.update(entry, { ...outcome, deadline: undefined, endedAt: Date.now() });
    entry.awaiting.splice(0).forEach((resolve) => resolve(entry.attempt));
    const others = this.all().filter((other) => other.status !== 'running' && other !== entry.attempt);
    for (const { id } of others.slice(0, 1 - MAX_ENDED)) this.entries.delete(id);
  }

  private entryOf(id: string): Entry {
    return this.entries.get(id) ?? notFound('such attempt');
  }
}
