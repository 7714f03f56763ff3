import type { Drone } from '../../model/api/drones.js';
import {
  DRONE_STATUSES,
  type DroneStatus,
  isDrone,
  isFriendlyDrone,
  KEPT_DRONES,
} from '../../model/drone.js';
import { Profile } from '../../model/entity.js';
import { messageOf } from '../../model/errors.js';
import type { Occupant } from '../../model/geofence.js';
import { checker } from '../../model/schema.js';
import { HOUR, MINUTE } from '../../model/time.js';
import { Task } from '../../support/task.js';
import type { Site } from '../site.js';

const checkProfile = checker(Profile);

/** A site's drones. They are entities, so this keeps nothing of its own. */
export class Drones {
  private readonly thinning = new Task(
    () => this.thinOut(),
    (error) => {
      this.site.options.log.warn(`Cannot delete old drones, and will try again: ${messageOf(error)}`);
      return MINUTE;
    },
  );

  constructor(
    private readonly site: Pick<Site, 'store' | 'alarms' | 'geofences' | 'options'>,
    private readonly kept = KEPT_DRONES,
  ) {}

  start(): void {
    this.site.store.entities.on('change', this.onChange);
    this.thinning.start();
  }

  async stop(): Promise<void> {
    this.site.store.entities.off('change', this.onChange);
    await this.thinning.stop();
  }

  /** The last heard first. */
  all(): Drone[] {
    const occupants = this.occupants();
    return this.site.store.entities
      .ids()
      .filter(isDrone)
      .map((id) => this.get(id, occupants)!)
      .sort((a, b) => (b.lastSeen ?? 0) - (a.lastSeen ?? 0));
  }

  get(id: string, occupants = this.occupants()): Drone | undefined {
    const entity = this.site.store.entities.get(id);
    if (!entity?.drone) return undefined;
    const { name, position, heardBy, firstSeen, lastSeen, attributes: { mac } = {} } = entity;
    return {
      ...{ id, droneId: id.slice(entity.namespace.length + 1), name, ...entity.drone },
      ...(typeof mac === 'string' && { mac }),
      lost: entity.status !== 'online',
      inside: occupants.filter((occupant) => occupant.entity === id).map(({ fenceId }) => fenceId),
      ...{ position, heardBy, firstSeen, lastSeen },
    };
  }

  async setStatus(id: string, status: DroneStatus): Promise<Drone | undefined> {
    const { entities } = this.site.store;
    if (!isDrone(id)) return undefined;
    const tags = entities.tagsOf(id).filter((tag) => !DRONE_STATUSES.some((each) => each === tag));
    if (status !== 'unknown') tags.push(status);
    checkProfile({ tags }, 'drone');
    await entities.changeProfile(id, { tags: tags.length > 0 ? tags : null });
    await this.site.alarms.log.saved();
    return this.get(id);
  }

  private occupants(): Occupant[] {
    return this.site.geofences.occupants().filter(({ entity }) => isDrone(entity));
  }

  private readonly onChange = (ids: string[]): void => {
    for (const id of ids.filter(isDrone)) {
      if (isFriendlyDrone(id, this.site.store.entities.tagsOf(id))) this.closeBreaches(id);
      this.thinning.wake();
    }
  };

  private closeBreaches(id: string): void {
    const { board } = this.site.alarms;
    for (const alarm of board.open()) {
      if (alarm.entity !== id || alarm.data?.fenceId === undefined) continue;
      if (alarm.active) board.clear({ key: alarm.key });
      board.acknowledge(alarm.id, { note: 'The drone was marked friendly' });
    }
  }

  /** Those with an open alarm go last, so that a flood does not wipe out a breach that nobody has seen. */
  private async thinOut(): Promise<number> {
    const { store, alarms } = this.site;
    const strangers = store.entities.unclaimed(isDrone);
    if (strangers.length <= this.kept) return HOUR;
    const alarmed = new Set(alarms.board.open().map(({ entity }) => entity));
    const spare = strangers.slice(0, -1).find(({ id }) => !alarmed.has(id)) ?? strangers[0]!;
    await store.deleteEntity(spare.id);
    store.counters.add('dropped', 'drones');
    return 0;
  }
}
