import { AUDIT_CHAINS, type AuditChain, type AuditEntry, type AuditVerdict } from '../../model/api/audit.js';
import { messageOf } from '../../model/errors.js';
import { DAY, SECOND } from '../../model/time.js';
import { networkOf } from '../../support/addresses.js';
import { Batcher } from '../../support/batcher.js';
import type { Site } from '../site.js';
import { Allowance } from './allowance.js';
import type { Content } from './chain.js';
import { recordCommands } from './command-events.js';
import { differenceOf } from './difference.js';
import { Ledger } from './ledger.js';
import { safeText } from './redact.js';
import { ANCHORS_LOST } from './verify.js';

export interface AuditEvent extends Pick<
  AuditEntry,
  'actor' | 'address' | 'action' | 'subject' | 'outcome' | 'detail' | 'route'
> {
  /** Whole values. Only what differs is kept. */
  before?: unknown;
  after?: unknown;
  /** Nobody has proved who the actor is. Whatever is refused or fails is taken so anyway. */
  stranger?: boolean;
  /** By default, it follows from the outcome and the action. */
  chain?: AuditChain;
}

export const KEEP_MS = 400 * DAY;
const MAX_ENTRIES: Record<AuditChain, number> = {
  changes: 20_000,
  commands: 50_000,
  'sign-ins': 20_000,
  refusals: 10_000,
};
const MAX_UNWRITTEN = 2000;
/** For another try at a failed write, and for the anchors, which so cost one write for many entries. */
const PAUSE_MS = 5 * SECOND;
const GATEWAY = 'gateway';

function chainOf({ chain, stranger, outcome, action }: AuditEvent): AuditChain {
  if (chain) return chain;
  if (stranger || outcome !== 'ok') return 'refusals';
  return action.startsWith('auth.') ? 'sign-ins' : 'changes';
}

function contentOf(event: AuditEvent): Content {
  const { actor, address, action, subject, outcome, detail, route, before, after } = event;
  return {
    time: Date.now(),
    chain: chainOf(event),
    actor: safeText(actor),
    address: address ? safeText(address) : null,
    action: safeText(action),
    subject: subject ? safeText(subject) : null,
    outcome,
    body: JSON.stringify({ detail: detail && safeText(detail), route, ...differenceOf(before, after) }),
  };
}

/** Who did what, and what came of it. A failing disk delays entries, and never stops what they tell of. */
export class AuditLog {
  private readonly ledger: Ledger;
  private readonly unwritten: Content[] = [];
  private readonly commits = new Batcher<void>(() => this.commit());
  private readonly allowance = new Allowance((count) =>
    this.queue({ actor: GATEWAY, action: 'audit.omitted', outcome: 'refused', after: { count } }),
  );
  private lost = 0;
  private failing = false;
  private stopped = false;
  private timer?: NodeJS.Timeout;

  constructor(private readonly site: Site) {
    this.ledger = new Ledger(site);
  }

  async load(): Promise<void> {
    if (!(await this.ledger.load()))
      this.queue({ actor: GATEWAY, action: ANCHORS_LOST, outcome: 'failed', chain: 'changes' });
    recordCommands(this.site.commands, (event) => this.record(event));
  }

  /** The entry is written in the background, without its secrets. */
  record(event: AuditEvent): void {
    const source = `${event.action} ${event.address ? networkOf(event.address) : safeText(event.actor)}`;
    if (chainOf(event) !== 'refusals' || this.allowance.take(source)) this.queue(event);
  }

  /** Resolves once the entries so far have been written, or have failed to be. */
  async settled(): Promise<void> {
    await this.commits.add();
  }

  async verify(): Promise<AuditVerdict> {
    await this.settled();
    return this.ledger.verify();
  }

  /** One short step of retention. True if there may be more to do. */
  async trim(before: number, maxEntries = MAX_ENTRIES): Promise<boolean> {
    for (const chain of AUDIT_CHAINS)
      if (await this.ledger.trim(chain, before, maxEntries[chain])) return true;
    return false;
  }

  async stop(): Promise<void> {
    this.allowance.endWindow();
    this.stopped = true;
    await this.settled();
    if (this.timer) await this.saveAnchors();
  }

  private queue(event: AuditEvent): void {
    if (this.stopped) return;
    if (this.unwritten.length < MAX_UNWRITTEN) this.unwritten.push(contentOf(event));
    else this.lost++;
    if (!this.failing) void this.commits.add();
  }

  private async commit(): Promise<void> {
    const batch = [...this.unwritten];
    if (batch.length === 0) return;
    try {
      await this.ledger.append(batch);
      this.unwritten.splice(0, batch.length);
      this.failing = false;
      this.recordLoss();
    } catch (error) {
      if (!this.failing) this.site.options.log.warn(`The audit log cannot be written: ${messageOf(error)}`);
      this.failing = true;
    }
    this.timer ??= setTimeout(() => void this.saveAnchors().then(() => this.settled()), PAUSE_MS).unref();
  }

  private recordLoss(): void {
    const count = this.lost;
    this.lost = 0;
    if (count > 0)
      this.queue({
        actor: GATEWAY,
        action: 'audit.lost',
        outcome: 'failed',
        chain: 'changes',
        after: { count },
      });
  }

  private async saveAnchors(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.failing) return;
    await this.ledger.anchors
      .save()
      .catch((error) =>
        this.site.options.log.warn(`The audit log's anchors were not saved: ${messageOf(error)}`),
      );
  }
}
