import type { Alarm, AlarmSignal } from '../../model/alarm.js';
import { matchesFilter } from '../../model/entity-filter.js';
import { type Kind, KINDS, type Observation } from '../../model/observation.js';
import type { Rule } from '../../model/rule.js';
import { detectorFor } from './conditions/index.js';
import type { Context, Detector } from './detector.js';
import { Signals } from './signals.js';
import type { World } from './world.js';

interface Running {
  rule: Rule;
  signals: Signals;
  covers: Context['covers'];
  detector: Detector;
}

/** Turns observations and ticks into alarm signals. Time and all else come from its `World`. */
export class RuleEngine {
  private readonly running = new Map<string, Running>();
  private byKind = new Map<Kind, Running[]>();
  private followers: Detector[] = [];
  /** Entities that have changed since the last tick, and so may have left a rule's filter. */
  private readonly touched = new Set<string>();

  constructor(
    private readonly world: World,
    private readonly emit: (signal: AlarmSignal) => void,
  ) {}

  get counts(): { rules: number; active: number } {
    const active = [...this.running.values()].reduce((sum, { signals }) => sum + signals.activeCount, 0);
    return { rules: this.running.size, active };
  }

  /** The kinds of observation that can make a difference. */
  get kinds(): Kind[] {
    return KINDS.filter((kind) => this.followers.length > 0 || this.byKind.get(kind)?.length);
  }

  /** `active` are the alarms from before. Those of a rule that is not among `rules` are cleared. */
  start(rules: Rule[], active: Alarm[] = []): void {
    for (const rule of rules) {
      const signals = new Signals(rule, this.world, this.emit);
      for (const alarm of active) if (alarm.rule?.id === rule.id) signals.adopt(alarm);
      this.run(rule, signals);
    }
    for (const { key, rule, entity, level } of active) {
      if (this.running.has(rule?.id ?? '')) continue;
      this.emit({ key, active: false, time: this.world.clocks.wall(), level, message: '', rule, entity });
    }
    this.index();
  }

  /** A rule that is the same object as before runs on undisturbed. */
  update(rules: Rule[]): void {
    for (const [id, { signals }] of this.running) {
      if (rules.some((rule) => rule.id === id)) continue;
      signals.withdraw(() => true);
      this.running.delete(id);
    }
    for (const rule of rules) {
      const before = this.running.get(rule.id);
      if (before?.rule === rule) continue;
      const signals = before?.signals ?? new Signals(rule, this.world, this.emit);
      signals.edit(rule);
      this.run(rule, signals);
    }
    this.index();
  }

  observe(observation: Observation, isReplay = false): void {
    for (const { covers, detector } of this.byKind.get(observation.kind) ?? []) {
      if (covers(observation.entity)) detector.observe?.(observation, isReplay);
    }
  }

  /** The entity's stored state or its profile has changed. */
  touch(entity: string): void {
    this.touched.add(entity);
    for (const detector of this.followers) detector.touch?.(entity);
  }

  /** The entity was deleted. */
  forget(entity: string): void {
    for (const { signals, detector } of this.running.values()) {
      signals.withdraw((standing) => standing.entity === entity);
      detector.forget?.(entity);
    }
  }

  /** Call about once a second. */
  tick(): void {
    this.world.uptime.note(this.world.sources());
    for (const { signals, covers, detector } of this.running.values()) {
      signals.withdraw(
        ({ entity }) => !!entity && this.touched.has(entity) && (!covers(entity) || signals.isHidden(entity)),
      );
      detector.tick?.();
      signals.tick();
    }
    this.touched.clear();
  }

  private run(rule: Rule, signals: Signals): void {
    const { world } = this;
    const filter = rule.appliesTo ?? {};
    const appliesToAll = matchesFilter(filter, undefined, world.entities.tagsOf);
    const covers: Context['covers'] = (entity) =>
      appliesToAll || matchesFilter(filter, entity, world.entities.tagsOf);
    const detector = detectorFor(rule.when, { world, signals, covers, appliesToAll });
    signals.withdraw(
      (standing) =>
        standing.data.condition !== rule.when.type ||
        detector.keeps?.(standing) === false ||
        (!!standing.entity && (!covers(standing.entity) || signals.isHidden(standing.entity))),
    );
    this.running.set(rule.id, { rule, signals, covers, detector });
    detector.start?.();
  }

  private index(): void {
    const all = [...this.running.values()];
    this.byKind = new Map(
      KINDS.map((kind) => [kind, all.filter(({ detector }) => detector.kinds?.includes(kind))]),
    );
    this.followers = all.map(({ detector }) => detector).filter((detector) => 'touch' in detector);
  }
}
