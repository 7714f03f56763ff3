import { statfs } from 'node:fs/promises';
import type { Alarm, AlarmSignal } from '../../model/alarm.js';
import type { Rule } from '../../model/rule.js';
import { SECOND } from '../../model/time.js';
import { MetricHistory } from '../series/metric-history.js';
import type { Site } from '../site.js';
import { RuleEngine } from './engine.js';
import type { HourRange, World } from './world.js';

const TICKS_PER_DISK_CHECK = 10;

export interface LiveRulesOptions {
  /** Names or ids. None means every rule. */
  chosen: string[];
  emit: (signal: AlarmSignal) => void;
  onTick: () => void;
}

/** Runs an engine on a site: its clock, its rules as they are edited, and its entities. */
export class LiveRules {
  readonly engine: RuleEngine;
  private timer?: NodeJS.Timeout;
  private ticks = 0;
  private freeMegabytes?: number;
  private lastRead?: Promise<unknown>;

  constructor(
    private readonly site: Site,
    private readonly options: LiveRulesOptions,
  ) {
    const { store, rules, sources, geofences } = site;
    const world: World = {
      clocks: rules.uptime.clocks,
      uptime: rules.uptime,
      entities: store.entities,
      sources: () => sources.statuses(),
      disk: () => ({ freeMegabytes: this.freeMegabytes, failing: store.observations.failing }),
      whereabouts(fenceId, entity) {
        if (!geofences.isEnabled(fenceId)) return 'fence-gone';
        const inside = geofences.isInside(fenceId, entity);
        return inside === undefined ? undefined : inside ? 'inside' : 'outside';
      },
      hoursOf: (entity, metric, from) => this.readHours(entity, metric, from),
    };
    this.engine = new RuleEngine(world, options.emit);
  }

  /** What was chosen but is no rule's name or id. */
  get missing(): string[] {
    return this.options.chosen.filter(
      (choice) => !this.site.rules.all().some((rule) => isCalled(rule, choice)),
    );
  }

  start(): void {
    if (this.timer) return;
    this.timer = setInterval(this.tick, SECOND);
    this.site.rules.on('change', this.update);
    this.site.store.entities.on('change', this.touch).on('remove', this.forget);
    this.site.rules.uptime.note(this.site.sources.statuses());
    this.engine.start(this.rules(), this.site.alarms.active().filter(this.isOurs));
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.site.rules.off('change', this.update);
    this.site.store.entities.off('change', this.touch).off('remove', this.forget);
  }

  private rules(): Rule[] {
    const { chosen } = this.options;
    return this.site.rules
      .all()
      .filter(
        (rule) => rule.enabled && (chosen.length === 0 || chosen.some((choice) => isCalled(rule, choice))),
      );
  }

  /** Raised by a rule, and not by one that another node may be running. */
  private readonly isOurs = ({ key, rule, data }: Alarm): boolean => {
    if (!rule || !key.startsWith(`${rule.id}/`) || !data?.condition) return false;
    const { chosen } = this.options;
    const current = this.site.rules.get(rule.id);
    return !current?.enabled || chosen.length === 0 || chosen.some((choice) => isCalled(current, choice));
  };

  private readonly update = (): void => this.engine.update(this.rules());
  private readonly touch = (ids: string[]): void => ids.forEach((id) => this.engine.touch(id));
  private readonly forget = (id: string): void => this.engine.forget(id);

  private readonly tick = (): void => {
    if (this.ticks++ % TICKS_PER_DISK_CHECK === 0) {
      statfs(this.site.options.folder).then(
        ({ bavail, bsize }) => (this.freeMegabytes = Math.floor((bavail * bsize) / 2 ** 20)),
        () => (this.freeMegabytes = undefined),
      );
    }
    this.engine.tick();
    this.options.onTick();
  };

  /** One at a time, so that thousands of devices do not hold up the dashboard's queries. */
  private readHours(entity: string, metric: string, from: number): Promise<HourRange[]> {
    const { store } = this.site;
    const hours = (this.lastRead ?? store.updateSeries())
      .then(async () => {
        const history = this.timer && (await MetricHistory.find(store.reader, entity, metric));
        return history ? history.summaries(from, Date.now()) : [];
      })
      // The trend then builds up from new readings.
      .catch(() => []);
    this.lastRead = hours;
    return hours;
  }
}

function isCalled({ id, name }: Rule, choice: string): boolean {
  return id === choice || name.trim().toLowerCase() === choice.toLowerCase();
}
