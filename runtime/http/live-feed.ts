import type { Site } from '../features/site.js';
import { statsOf } from '../features/status/stats.js';
import type { Alarm, AlarmChange } from '../model/alarm.js';
import type { LiveChanges, LiveSnapshot } from '../model/api/live.js';
import type { Command } from '../model/command.js';
import { isPasserBy } from '../model/presence.js';
import { SECOND } from '../model/time.js';
import { fromRow, type ObservationRow } from '../store/observation-rows.js';

const BATCH_MS = 250;
const ALARM_BATCH_MS = 5;
/** Sources and counters change without an event, and a client takes silence for a dead connection. */
const HEARTBEAT_MS = 2 * SECOND;
const MAX_OBSERVATIONS_PER_BATCH = 1000;

/** Gathers a site's changes into batches. It runs only while someone is watching. */
export class LiveFeed {
  private readonly changed = new Set<string>();
  private readonly alarms = new Map<string, Alarm>();
  private readonly commands = new Map<string, Command>();
  private occupancyChanged = false;
  private rows: ObservationRow[] = [];
  private omitted = 0;
  private timer?: NodeJS.Timeout;
  private dueAt = Infinity;
  private alarmTimer?: NodeJS.Timeout;

  constructor(
    private readonly site: Site,
    private readonly send: (changes: LiveChanges) => void,
  ) {}

  start(): void {
    this.site.store.entities.on('change', this.onChange).on('remove', this.onRemove);
    this.site.store.observations.on('append', this.onAppend);
    this.site.alarms.on('change', this.onAlarm);
    this.site.geofences.on('occupancy', this.onOccupancy).fences.on('change', this.onRevision);
    this.site.commands.on('change', this.onCommand);
    this.site.modules.on('change', this.onRevision);
    this.site.rules.on('change', this.onRevision);
    this.site.station.waiting.on('change', this.onRevision);
    this.flushWithin(HEARTBEAT_MS);
  }

  stop(): void {
    this.site.store.entities.off('change', this.onChange).off('remove', this.onRemove);
    this.site.store.observations.off('append', this.onAppend);
    this.site.alarms.off('change', this.onAlarm);
    this.site.geofences.off('occupancy', this.onOccupancy).fences.off('change', this.onRevision);
    this.site.commands.off('change', this.onCommand);
    this.site.modules.off('change', this.onRevision);
    this.site.rules.off('change', this.onRevision);
    this.site.station.waiting.off('change', this.onRevision);
    clearTimeout(this.timer);
    clearTimeout(this.alarmTimer);
  }

  snapshot(): LiveSnapshot {
    const { store, geofences, alarms } = this.site;
    return {
      type: 'snapshot',
      ...this.overview(),
      entities: store.entities.all(),
      alarms: alarms.board.open(),
      occupants: geofences.occupants(),
    };
  }

  private overview(): Pick<LiveSnapshot, 'now' | 'sources' | 'stats' | 'revisions' | 'hiddenModules'> {
    const { sources, geofences, rules, station, modules } = this.site;
    const revisions = {
      geofences: geofences.fences.revision,
      rules: rules.revision,
      waitingDevices: station.waiting.revision,
    };
    return {
      now: Date.now(),
      sources: sources.statuses(),
      stats: statsOf(this.site),
      revisions,
      hiddenModules: modules.value.hidden,
    };
  }

  private readonly onChange = (ids: string[]): void => {
    ids.forEach((id) => this.changed.add(id));
    this.flushWithin(BATCH_MS);
  };

  private readonly onRemove = (id: string): void => this.onChange([id]);

  private readonly onAppend = (appended: ObservationRow[]): void => {
    const { entities } = this.site.store;
    const rows = appended.filter(
      ({ entity }) => !isPasserBy(entity ?? undefined) && !entities.isStranger(entity),
    );
    const taken = rows.slice(0, MAX_OBSERVATIONS_PER_BATCH - this.rows.length);
    this.rows.push(...taken);
    this.omitted += rows.length - taken.length;
    this.flushWithin(BATCH_MS);
  };

  private readonly onAlarm = ({ alarm }: AlarmChange): void => {
    this.alarms.set(alarm.id, alarm);
    this.alarmTimer ??= setTimeout(() => this.flushAlarms(), ALARM_BATCH_MS);
  };

  private readonly onCommand = (command: Command): void => {
    this.commands.set(command.id, command);
    this.flushWithin(BATCH_MS);
  };

  private readonly onOccupancy = (): void => {
    this.occupancyChanged = true;
    this.flushWithin(BATCH_MS);
  };

  private readonly onRevision = (): void => this.flushWithin(BATCH_MS);

  private flushWithin(ms: number): void {
    const dueAt = performance.now() + ms;
    if (dueAt >= this.dueAt) return;
    this.dueAt = dueAt;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), ms);
  }

  /** Alarms go ahead on their own, since a full batch for each would take the time that they need. */
  private flushAlarms(): void {
    const alarms = [...this.alarms.values()];
    this.alarms.clear();
    this.alarmTimer = undefined;
    this.send({
      type: 'changes',
      ...this.overview(),
      entities: [],
      removed: [],
      observations: [],
      omitted: 0,
      alarms,
    });
  }

  private flush(): void {
    const entities = new Map([...this.changed].map((id) => [id, this.site.store.entities.get(id)]));
    const changes: LiveChanges = {
      type: 'changes',
      ...this.overview(),
      entities: [...entities.values()].filter((entity) => entity !== undefined),
      removed: [...this.changed].filter((id) => !entities.get(id)),
      observations: this.rows.map(fromRow),
      omitted: this.omitted,
      alarms: [],
      ...(this.commands.size > 0 && { commands: [...this.commands.values()] }),
      ...(this.occupancyChanged && { occupants: this.site.geofences.occupants() }),
    };
    this.changed.clear();
    this.commands.clear();
    this.occupancyChanged = false;
    this.rows = [];
    this.omitted = 0;
    this.dueAt = Infinity;
    this.flushWithin(HEARTBEAT_MS);
    this.send(changes);
  }
}
