import type { Alarm, AlarmSignal } from '../../model/alarm.js';
import { digest } from '../../model/fact-ids.js';
import { type Level, LEVELS } from '../../model/observation.js';
import type { Rule } from '../../model/rule.js';
import { SECOND } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { describeFinding, levelOf } from './describe.js';
import type { Finding, Standing } from './detector.js';
import type { World } from './world.js';

/** A moment that keeps recurring is signalled this many times within its hold. */
const REPEATS_PER_HOLD = 10;

interface Raised extends Standing {
  id: string;
  level: Level;
  holdS?: number;
  /** Monotonic. */
  sentAt: number;
}

export const isAtLeast = (level: Level, least: Level): boolean =>
  LEVELS.indexOf(level) >= LEVELS.indexOf(least);

/** Turns one rule's findings into signals: each alarm is raised once, within the cooldown, and cleared once. */
export class Signals {
  private readonly raised = new BoundedMap<Raised>();
  private readonly postponed = new BoundedMap<Finding>();
  /** Monotonic, by device. */
  private readonly lastRaisedAt = new BoundedMap<number>();
  private rejudgedAt = 0;

  constructor(
    private rule: Rule,
    private readonly world: World,
    private readonly emit: (signal: AlarmSignal) => void,
  ) {}

  get activeCount(): number {
    return this.raised.size;
  }

  /** Takes over an alarm that was raised before the start. */
  adopt({ id, key, entity, level, raisedAt: time, data = {}, holdS }: Alarm): void {
    const subject = key.slice(this.rule.id.length + 1);
    const sentAt = this.world.clocks.monotonic();
    this.raised.set(subject, { subject, id, entity, level, time, data, holdS, sentAt });
  }

  edit(rule: Rule): void {
    this.rule = rule;
    this.rejudgedAt = this.world.clocks.wall();
  }

  get(subject: string): Standing | undefined {
    return this.raised.get(subject) ?? this.postponed.get(subject);
  }

  all(): Standing[] {
    return [...this.raised.values(), ...this.postponed.values()];
  }

  /** A hidden entity concerns only a rule that names it. */
  isHidden(entity: string | undefined): boolean {
    if (entity === undefined || this.rule.appliesTo?.entities?.includes(entity)) return false;
    return this.world.entities.get(entity)?.hidden ?? false;
  }

  /** A state holds. Saying so again is cheap and sends nothing. */
  hold(finding: Finding): void {
    const current = this.raised.get(finding.subject);
    if (current && isAtLeast(current.level, levelOf(this.rule, finding))) return;
    if (this.isHidden(finding.entity)) return;
    if (!current && this.cooldownLeftMs(finding) > 0) {
      this.postponed.set(finding.subject, {
        ...finding,
        data: { condition: this.rule.when.type, ...finding.data },
      });
      return;
    }
    this.postponed.delete(finding.subject);
    // An old cause may have had its alarm already, and the same id would be taken for a replay.
    this.raise(finding, finding.time <= this.rejudgedAt ? this.rejudgedAt : 0);
  }

  /** A state has ended. */
  release(subject: string, time = this.world.clocks.wall()): void {
    this.postponed.delete(subject);
    const current = this.raised.get(subject);
    if (!current) return;
    this.raised.delete(subject);
    const { id, name } = this.rule;
    const { entity, level } = current;
    const key = this.keyOf(subject);
    this.emit({
      key,
      active: false,
      time,
      level,
      message: '',
      rule: { id, name },
      ...(entity && { entity }),
    });
  }

  /** Clears what is no longer the rule's business, though it may still be so. */
  withdraw(isOver: (standing: Standing) => boolean): void {
    for (const { subject } of this.all().filter(isOver)) {
      this.rejudgedAt = this.world.clocks.wall();
      this.release(subject);
    }
  }

  /** Something happened. Its alarm ends by itself, `holdS` after the last repeat. */
  moment(finding: Finding, holdS: number): void {
    const current = this.raised.get(finding.subject);
    const now = this.world.clocks.monotonic();
    // Both clocks count: a backlog brings in one second what happened hours apart.
    const ageMs = current ? Math.max(now - current.sentAt, finding.time - current.time) : Infinity;
    const holdMs = (current?.holdS ?? holdS) * SECOND;
    if (!current || ageMs >= holdMs) {
      if (this.cooldownLeftMs(finding) <= 0 && !this.isHidden(finding.entity)) this.raise(finding, 0, holdS);
    } else if (!isAtLeast(current.level, levelOf(this.rule, finding))) {
      this.raise(finding, 0, current.holdS);
    } else if (ageMs >= holdMs / REPEATS_PER_HOLD) {
      this.send(finding, current.id, current.holdS);
    }
  }

  tick(): void {
    const now = this.world.clocks.monotonic();
    for (const finding of this.postponed.values()) {
      const leftMs = this.cooldownLeftMs(finding);
      if (leftMs > 0) continue;
      this.postponed.delete(finding.subject);
      this.hold({ ...finding, time: Math.round(this.world.clocks.wall() + leftMs) });
    }
    if (!('holdS' in this.rule.when)) return;
    for (const { subject, sentAt, holdS = 0 } of this.raised.values()) {
      if (now - sentAt >= holdS * SECOND) this.raised.delete(subject);
    }
  }

  private keyOf(subject: string): string {
    return `${this.rule.id}/${subject}`;
  }

  private cooldownLeftMs({ entity, subject }: Finding): number {
    const last = this.lastRaisedAt.get(entity ?? subject);
    return last === undefined ? 0 : last + this.rule.cooldownS * SECOND - this.world.clocks.monotonic();
  }

  private raise(finding: Finding, salt: number, holdS?: number): void {
    const { subject, entity, time, cause = '' } = finding;
    if (this.rule.cooldownS > 0) this.lastRaisedAt.set(entity ?? subject, this.world.clocks.monotonic());
    this.send(finding, digest(`${this.keyOf(subject)} ${time} ${cause} ${salt}`), holdS);
  }

  private send(finding: Finding, id: string, holdS?: number): void {
    const { subject, entity, time } = finding;
    const description = describeFinding(this.rule, finding, this.world);
    const data = { ...description.data };
    const sentAt = this.world.clocks.monotonic();
    this.raised.set(subject, { subject, id, entity, level: description.level, time, data, holdS, sentAt });
    this.emit({ key: this.keyOf(subject), id, active: true, ...description, ...(holdS && { holdS }) });
  }
}
