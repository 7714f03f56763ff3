// What happens to devices without a frame from them, told as events.
import { randomUUID } from 'node:crypto';
import { type Command, isEveryone } from '../../model/command.js';
import { OFFLINE_EVENT, ONLINE_EVENT } from '../../model/entity-state.js';
import type { Event, Json } from '../../model/observation.js';
import { namespaceOf } from '../../model/observation.js';
import { marksOf, PRIVATE, type Restrictions, UNRESTRICTED } from '../../model/restrictions.js';
import { contactsOf, type EntityRecord, sharedView } from '../../model/shared-state.js';
import { SECOND } from '../../model/time.js';
import { isOnMesh } from '../rules/world.js';
import type { Site } from '../site.js';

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

/** Reports sent commands, deleted devices, and devices that fall silent or return. */
export class Activity {
  /** Commands that are out, and still open. */
  private readonly sent = new Set<string>();
  private wasOffline = new Map<string, boolean>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly site: Pick<Site, 'store' | 'commands'>,
    private readonly report: (event: Event) => void,
  ) {}

  start(): void {
    this.site.commands.on('change', this.onCommand);
    this.site.store.entities.on('remove', this.onRemove);
    this.checkStatuses();
    this.timer = setInterval(() => this.checkStatuses(), STATUS_CHECK_MS);
  }

  stop(): void {
    this.site.commands.off('change', this.onCommand);
    this.site.store.entities.off('remove', this.onRemove);
    clearInterval(this.timer);
  }

  checkStatuses(): void {
    const { entities } = this.site.store;
    const before = this.wasOffline;
    this.wasOffline = new Map();
    // Smart-home devices have such events among their observations.
    for (const id of entities.ids().filter((id) => namespaceOf(id) !== 'station')) {
      const { status } = entities.get(id)!;
      const offline = status === 'offline' || status === 'unknown';
      this.wasOffline.set(id, offline);
      if (before.get(id) !== !offline) continue;
      const { all, latest } = contactsOf(entities.recordOf(id)!);
      this.report(
        offline ? eventOf(id, OFFLINE_EVENT, all[0] ?? PRIVATE) : eventOf(id, ONLINE_EVENT, latest),
      );
    }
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
