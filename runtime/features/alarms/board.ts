import { randomUUID } from 'node:crypto';
import type { Alarm, AlarmChange, AlarmSignal } from '../../model/alarm.js';
import { digest } from '../../model/fact-ids.js';
import { type Level, LEVELS } from '../../model/observation.js';
import { MINUTE, SECOND } from '../../model/time.js';

export const MAX_OPEN_ALARMS = 2000;

export interface Clocks {
  wall(): number;
  /** Every timer runs on this one, so that setting the clock fires none. */
  monotonic(): number;
}

export interface Shelf {
  /** The key of the alarms on it. */
  id: string;
  until: number;
  minutes: number;
  by: string;
}

export interface Nagging {
  /** 0 is never. */
  remindMinutes: number;
  escalateMinutes: number;
}

export interface BoardListener {
  /** A muted change is logged and shown, but nobody is notified. */
  onChange(change: AlarmChange, muted: boolean): void;
  onShelf(key: string, shelf: Shelf | undefined): void;
  onFull(): void;
}

type Author = Pick<AlarmChange, 'by' | 'note'>;

interface Entry {
  alarm: Alarm;
  /** Monotonic times. */
  unattendedSince: number;
  announcedAt: number;
  signalledAt: number;
}

const rankOf = (level: Level): number => LEVELS.indexOf(level);
export const isOpen = ({ active, acknowledged }: Alarm): boolean => active || !acknowledged;

/** The open alarms and what may happen to them. It does no I/O. */
export class AlarmBoard {
  private readonly entries = new Map<string, Entry>();
  private readonly activeByKey = new Map<string, Entry>();
  private readonly shelves = new Map<string, { shelf: Shelf; endsAt: number }>();

  constructor(
    private readonly clocks: Clocks,
    private readonly listener: BoardListener,
  ) {}

  /** All timers start afresh, so a restart sends no backlog of reminders. */
  restore(alarms: Alarm[], shelves: Shelf[]): void {
    alarms.forEach((alarm) => this.admit(alarm));
    for (const shelf of shelves) {
      const leftMs = Math.min(shelf.until - this.clocks.wall(), shelf.minutes * MINUTE);
      this.shelves.set(shelf.id, { shelf, endsAt: this.clocks.monotonic() + leftMs });
    }
  }

  open(): Alarm[] {
    return [...this.entries.values()].map(({ alarm }) => alarm);
  }

  get(id: string): Alarm | undefined {
    return this.entries.get(id)?.alarm;
  }

  /** Extends the key's active alarm, or raises one unless this very signal has raised one before. */
  raise(signal: AlarmSignal, { isRepeat, entityName }: { isRepeat: boolean; entityName?: string }): void {
    const { id = randomUUID(), active, time, ...description } = signal;
    const current = this.activeByKey.get(signal.key);
    if (current) {
      current.signalledAt = this.clocks.monotonic();
      if (!isRepeat && rankOf(signal.level) > rankOf(current.alarm.level)) {
        this.escalate(current, { level: signal.level, message: signal.message });
      }
      return;
    }
    if (isRepeat || this.entries.has(id)) return;
    if (!this.makeRoom()) return this.listener.onFull();

    const shelf = this.shelves.get(signal.key)?.shelf;
    const entry = this.admit({
      ...{ id, ...description, entityName, active: true, acknowledged: false },
      raisedAt: Math.min(time ?? Infinity, this.clocks.wall()),
      ...(shelf && { shelvedUntil: shelf.until, shelvedBy: shelf.by, unannounced: true }),
    });
    this.apply(entry, 'raised', {});
  }

  clear({ key, time = Infinity }: Pick<AlarmSignal, 'key' | 'time'>, isReplay = false): void {
    const entry = this.activeByKey.get(key);
    // A replay may bring the end of the alarm before this one.
    if (!entry || (isReplay && time < entry.alarm.raisedAt)) return;
    this.end(entry, 'cleared', Math.max(entry.alarm.raisedAt, Math.min(time, this.clocks.wall())));
  }

  acknowledge(id: string, author: Author): void {
    const entry = this.entries.get(id);
    if (!entry || entry.alarm.acknowledged) return;
    const update = { acknowledged: true, acknowledgedAt: this.clocks.wall(), acknowledgedBy: author.by };
    this.apply(entry, 'acknowledged', update, author);
  }

  /** The shelf holds the condition, not one alarm, so one that comes and goes stays quiet too. */
  shelve(key: string, minutes: number, author: Author & { by: string }): void {
    const shelf = {
      id: key,
      until: Math.round(this.clocks.wall() + minutes * MINUTE),
      minutes,
      by: author.by,
    };
    this.shelves.set(key, { shelf, endsAt: this.clocks.monotonic() + minutes * MINUTE });
    this.listener.onShelf(key, shelf);
    for (const entry of this.entriesOf(key)) {
      this.apply(entry, 'shelved', { shelvedUntil: shelf.until, shelvedBy: shelf.by }, author);
    }
  }

  unshelve(key: string, author: Author = {}): void {
    if (this.shelves.delete(key)) this.listener.onShelf(key, undefined);
    for (const entry of this.entriesOf(key).filter(({ alarm }) => alarm.shelvedUntil !== undefined)) {
      entry.unattendedSince = entry.announcedAt = this.clocks.monotonic();
      const update = { shelvedUntil: undefined, shelvedBy: undefined, unannounced: undefined };
      this.apply(entry, 'unshelved', update, author, !entry.alarm.active);
    }
  }

  /** Call about once a second. */
  tick({ remindMinutes, escalateMinutes }: Nagging): void {
    const now = this.clocks.monotonic();
    const isOver = (since: number, minutes: number): boolean =>
      minutes > 0 && now - since >= minutes * MINUTE;
    for (const [key, { endsAt }] of this.shelves) if (now >= endsAt) this.unshelve(key);
    for (const entry of this.activeByKey.values()) {
      const { holdS = Infinity } = entry.alarm;
      if (now - entry.signalledAt >= holdS * SECOND) this.end(entry, 'lapsed', this.clocks.wall());
    }

    // One a tick, so that alarms which fall due together do not flood a phone at once.
    const unattended = [...this.activeByKey.values()].filter(
      ({ alarm }) => !alarm.acknowledged && !alarm.shelvedUntil,
    );
    const overdue = unattended.find(
      ({ alarm, unattendedSince }) => !alarm.escalated && isOver(unattendedSince, escalateMinutes),
    );
    if (overdue)
      return this.escalate(overdue, { level: LEVELS[rankOf(overdue.alarm.level) + 1] ?? 'critical' });
    const [forgotten] = unattended.sort((a, b) => a.announcedAt - b.announcedAt);
    if (forgotten && isOver(forgotten.announcedAt, remindMinutes)) {
      forgotten.announcedAt = now;
      this.apply(forgotten, 'reminded', {});
    }
  }

  private entriesOf(key: string): Entry[] {
    return [...this.entries.values()].filter(({ alarm }) => alarm.key === key);
  }

  private admit(alarm: Alarm): Entry {
    const now = this.clocks.monotonic();
    const entry = { alarm, unattendedSince: now, announcedAt: now, signalledAt: now };
    this.entries.set(alarm.id, entry);
    if (alarm.active) this.activeByKey.set(alarm.key, entry);
    return entry;
  }

  /** A new alarm matters more than an old one that has cleared and that nobody acknowledged. */
  private makeRoom(): boolean {
    if (this.entries.size < MAX_OPEN_ALARMS) return true;
    for (const { alarm } of this.entries.values()) {
      if (alarm.active) continue;
      this.acknowledge(alarm.id, { note: 'Closed to make room' });
      return true;
    }
    return false;
  }

  private escalate(entry: Entry, update: Partial<Alarm>): void {
    entry.announcedAt = this.clocks.monotonic();
    const unacknowledged = { acknowledged: false, acknowledgedAt: undefined, acknowledgedBy: undefined };
    this.apply(
      entry,
      'escalated',
      { ...update, ...unacknowledged, escalated: true },
      {},
      !!entry.alarm.shelvedUntil,
    );
  }

  private end(entry: Entry, change: 'cleared' | 'lapsed', clearedAt: number): void {
    this.activeByKey.delete(entry.alarm.key);
    // What came and went on the shelf needs nobody's attention.
    this.apply(entry, change, {
      active: false,
      clearedAt,
      ...(entry.alarm.unannounced && { acknowledged: true }),
    });
  }

  private apply(
    entry: Entry,
    change: AlarmChange['change'],
    update: Partial<Alarm>,
    author: Author = {},
    muted = false,
  ): void {
    const alarm = (entry.alarm = { ...entry.alarm, ...update });
    if (!isOpen(alarm)) this.entries.delete(alarm.id);
    // These happen once, and get the same id even if a crash makes them happen again.
    const once = change === 'raised' || change === 'cleared' || change === 'lapsed';
    const id = `${change}-${digest(once ? alarm.id : randomUUID())}`;
    this.listener.onChange(
      { id, change, time: this.clocks.wall(), ...author, alarm },
      muted || !!alarm.unannounced,
    );
  }
}
