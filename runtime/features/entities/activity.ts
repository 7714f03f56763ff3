// What happens to devices without a frame from them, told as events.
import { randomUUID } from 'node:crypto';
import { type Command, isEveryone } from '../../model/command.js';
import { OFFLINE_EVENT, ONLINE_EVENT } from '../../model/entity-state.js';
import { messageOf } from '../../model/errors.js';
import type { Event, Json } from '../../model/observation.js';
import { namespaceOf } from '../../model/observation.js';
import { marksOf, PRIVATE, type Restrictions, UNRESTRICTED } from '../../model/restrictions.js';
import { contactsOf, type EntityRecord, sharedView } from '../../model/shared-state.js';
import { SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { MAX_ENTITIES } from '../../store/entities.js';
import { Task } from '../../support/task.js';
import { isOnMesh } from '../rules/world.js';
import type { Site } from '../site.js';
import { ActivityLog } from './activity-log.js';

export const COMMAND_SENT_EVENT = 'command.sent';
export const DELETED_EVENT = 'device.deleted';

const STATUS_CHECK_MS = 30 * SECOND;

function eventOf(
  entity: string,
  name: string,
  restrictions: Restrictions,
  data: Record<string, Json> = {},
): Event {
  const source = { protocol: 'activity', ...marksOf(restrictions) };
  const time = Date.now();
  return {
    id: randomUUID(),
    kind: 'event',
    entity,
    time,
    source,
    secondHand: true,
    name,
    level: 'info',
    data,
  };
}

function sentEvent({ id, entity, name, params, issuer }: Command): Event {
  // A command does not say whether its mesh channel is private, and may hold a message.
  const isPrivate = isOnMesh(entity) && issuer.via !== 'cloud';
  const data = { command: { action: name, ...structuredClone(params) } };
  return { ...eventOf(entity, COMMAND_SENT_EVENT, isPrivate ? PRIVATE : UNRESTRICTED, data), id };
}

function deletedEvent(record: EntityRecord): Event {
  const [fewest = PRIVATE] = contactsOf(record).all;
  return eventOf(record.id, DELETED_EVENT, fewest, { name: sharedView(record, fewest)?.name ?? null });
}

function statusEvent(record: EntityRecord, offline: boolean): Event {
  const { all, latest } = contactsOf(record);
  return offline
    ? eventOf(record.id, OFFLINE_EVENT, all[0] ?? PRIVATE)
    : eventOf(record.id, ONLINE_EVENT, latest);
}

interface ToldStatus {
  id: string;
  offline: boolean;
}

/** Logs sent commands, deleted devices, and devices that fall silent or return. */
export class Activity {
  readonly log: ActivityLog;
  /** Commands that are out, and still open. */
  private readonly sent = new Set<string>();
  /** Stored, so that a change across a restart is told too. */
  private readonly statuses: Collection<ToldStatus>;
  private wasOffline?: Map<string, boolean>;
  private checking?: Task;

  constructor(private readonly site: Pick<Site, 'store' | 'commands' | 'options'>) {
    this.log = new ActivityLog(site.store.writer);
    this.statuses = new Collection(site.store.writer, 'device statuses', MAX_ENTITIES);
  }

  /** The first node that wants the events starts it. It then goes on through every deploy. */
  start(): void {
    if (this.checking) return;
    this.site.commands.on('change', this.onCommand);
    this.site.store.entities.on('remove', this.onRemove);
    this.checking = new Task(
      async () => {
        await this.log.trim();
        await this.checkStatuses();
        return STATUS_CHECK_MS;
      },
      (error) => {
        this.warn(error);
        return STATUS_CHECK_MS;
      },
    );
    this.checking.start();
  }

  async stop(): Promise<void> {
    this.site.commands.off('change', this.onCommand);
    this.site.store.entities.off('remove', this.onRemove);
    await this.checking?.stop();
    await this.log.idle();
  }

  /** The events are stored before the statuses, so a crash between the two repeats one and loses none. */
  async checkStatuses(): Promise<void> {
    const { entities } = this.site.store;
    const before = (this.wasOffline ??= new Map(
      (await this.statuses.all()).map(({ id, offline }) => [id, offline]),
    ));
    const present = this.presentStatuses();
    const changed = [...present].filter(([id, offline]) => before.get(id) !== offline);
    const events = changed
      .filter(([id]) => before.has(id))
      .map(([id, offline]) => statusEvent(entities.recordOf(id)!, offline));
    await Promise.all(events.map((event) => this.log.add(event)));
    await this.statuses.removeMany([...before.keys()].filter((id) => !present.has(id)));
    if (changed.length > 0) await this.statuses.put(...changed.map(([id, offline]) => ({ id, offline })));
    this.wasOffline = present;
  }

  /** Whether each is offline. Smart-home devices have such events among their observations. */
  private presentStatuses(): Map<string, boolean> {
    const { entities } = this.site.store;
    const ids = entities.ids().filter((id) => namespaceOf(id) !== 'station');
    return new Map(ids.map((id) => [id, ['offline', 'unknown'].includes(entities.get(id)!.status)]));
  }

  private report(event: Event): void {
    this.log.add(event).catch((error: unknown) => this.warn(error));
  }

  private warn(error: unknown): void {
    this.site.options.log.warn(`Cannot store what happens to devices: ${messageOf(error)}`);
  }

  private readonly onCommand = (command: Command): void => {
    const { id, entity, sentAt, closedAt } = command;
    if (sentAt === undefined || isEveryone(entity)) return;
    if (!this.sent.has(id)) this.report(sentEvent(command));
    if (closedAt === undefined) this.sent.add(id);
    else this.sent.delete(id);
  };

  private readonly onRemove = (_id: string, last?: EntityRecord): void => {
    if (last) this.report(deletedEvent(last));
  };
}
