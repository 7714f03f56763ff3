import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { type Device, type DeviceType, Placement } from '../../model/api/station.js';
import type { CommandRequest } from '../../model/command.js';
import { draftState, toEntity } from '../../model/entity-state.js';
import { messageOf } from '../../model/errors.js';
import type { Frame } from '../../model/frame.js';
import { checker } from '../../model/schema.js';
import { SECOND } from '../../model/time.js';
import type { Verdict } from '../../protocols/station/decoder.js';
import { DEVICE_TYPES } from '../../protocols/station/device-types.js';
import { isLastWill } from '../../protocols/station/parse.js';
import { checkId, deviceOfEntity, entityOfDevice } from '../../protocols/station/topic.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { Turns } from '../../support/turns.js';
import { notFound } from '../route.js';
import type { Site } from '../site.js';
import { toCommandRequest, toDevice } from './devices.js';
import { type Knock, WaitingList } from './waiting-list.js';

interface Registration {
  /** The device's external id. */
  id: string;
  /** Held here until the device has an entity to take it. */
  placement?: Placement;
}

const MAX_DEVICES = 5000;
const HANDSHAKE_PATIENCE_MS = 30 * SECOND;

const checkPlacement = checker(Placement);

/** Which smart-home devices belong to the site. `handshake` tells of a known one that has just been answered. */
export class Station extends EventEmitter<{ handshake: [externalId: string]; adopted: [Knock] }> {
  /** What provisioning tells devices to use in their topics. A device may use any other. */
  stationId = '';
  readonly types: DeviceType[] = DEVICE_TYPES;
  /** On the monotonic clock. */
  readonly openedAt = performance.now();
  readonly waiting = new WaitingList();
  private readonly registered: CachedCollection<Registration>;
  /** Known already, while the disk catches up. */
  private readonly adopting = new Set<string>();
  private readonly placing = new Set<string>();
  /** By device, or the last write of one change could undo the next change. */
  private readonly turns = new Turns();
  /** By device, the journal entry of the last handshake that was answered. */
  private readonly answered = new BoundedMap<number>();
  private journalEndAtStart = 0;

  constructor(private readonly site: Pick<Site, 'store' | 'options' | 'tokens'>) {
    super();
    this.setMaxListeners(0);
    const stored = new Collection<Registration>(site.store.writer, 'station devices', MAX_DEVICES);
    this.registered = new CachedCollection(stored, ({ id }) => checkId(id, 'externalId'));
  }

  async load(): Promise<void> {
    const { writer, entities, journal } = this.site.store;
    const settings = new Collection<{ id: string; stationId: string }>(writer, 'station settings', 1);
    const saved = await settings.get('site');
    this.stationId = saved?.stationId ?? randomUUID();
    if (!saved) await settings.put({ id: 'site', stationId: this.stationId });
    await this.registered.load();
    this.journalEndAtStart = journal.lastSeq;
    entities.on('change', this.onEntitiesChanged).on('remove', this.onEntityRemoved);
  }

  isKnown(externalId: string): boolean {
    return this.registered.get(externalId) !== undefined || this.adopting.has(externalId);
  }

  /** The device is known from then on. */
  async register(externalId: string, placement: Placement = {}): Promise<void> {
    await this.turns.take(externalId, async () => {
      await this.registered.put({ id: externalId, placement: checkPlacement(placement, 'device') });
      this.waiting.remove(externalId);
      await this.place(externalId);
    });
  }

  /** Registers a device that is waiting, and has it answered. */
  async adopt(externalId: string, placement?: Placement): Promise<void> {
    const knock = this.waiting.get(externalId) ?? notFound(`waiting device ${externalId}`);
    await this.register(externalId, placement);
    this.emit('adopted', knock);
  }

  /** Its token ends too. Its entity, if it has one, stays. */
  async forget(externalId: string): Promise<void> {
    await Promise.all([
      this.turns.take(externalId, () => this.registered.remove(externalId)),
      this.site.tokens.revoke('device', entityOfDevice(externalId)),
    ]);
  }

  /** Forgets a device, and deletes its entity and history. */
  async remove(id: string): Promise<void> {
    const device = this.device(id) ?? notFound(`device ${id}`);
    await this.forget(device.externalId);
    await this.site.store.deleteEntity(device.id);
  }

  /** Judges a message as it arrives, without waiting for the disk. A stranger is adopted, or put on the list. */
  admit(knock: Knock, adoptAll: boolean): Verdict {
    const { message, frame } = knock;
    const { deviceId } = message;
    if (!this.isKnown(deviceId) && !isLastWill(message)) {
      const mayAdopt = adoptAll || this.site.options.adoptDevices;
      if (mayAdopt && this.registered.all().length + this.adopting.size < MAX_DEVICES)
        this.adoptNow(deviceId);
      else this.waiting.note(knock);
    }
    const known = this.isKnown(deviceId);
    const answer = message.suffix === 'handshake' && this.takeTurnToAnswer(deviceId, frame);
    if (known && answer) this.emit('handshake', deviceId);
    return { known, answer };
  }

  devices(): Device[] {
    return this.registered.all().map(({ id }) => this.device(id)!);
  }

  /** By its entity id or its external id. */
  device(id: string): Device | undefined {
    const registration = this.registered.get(id) ?? this.registered.get(deviceOfEntity(id) ?? '');
    if (!registration) return undefined;
    const entityId = entityOfDevice(registration.id);
    const entity =
      this.site.store.entities.get(entityId) ?? toEntity(entityId, draftState(undefined, 0), {}, 0);
    const { name, zone } = registration.placement ?? {};
    return toDevice({ ...entity, ...(name && { name }), ...(zone && { zone }) });
  }

  /** For `site.commands.issue`. `id` may also be an entity of another network. */
  commandRequest(id: string, command: unknown): CommandRequest {
    const device = this.device(id) ?? this.site.store.entities.get(id) ?? notFound(`device ${id}`);
    return toCommandRequest(device.id, command);
  }

  /** A deploy replays frames that came while the flows were stopped, and those are still owed an answer. */
  private takeTurnToAnswer(externalId: string, { time, seq, replay }: Frame): boolean {
    if (Date.now() - time > HANDSHAKE_PATIENCE_MS) return false;
    if (seq === undefined) return !replay;
    if (seq <= (this.answered.get(externalId) ?? this.journalEndAtStart)) return false;
    this.answered.set(externalId, seq);
    return true;
  }

  /** If the write fails, the device's next message brings another try. */
  private adoptNow(externalId: string): void {
    this.adopting.add(externalId);
    void this.register(externalId)
      .catch(this.warn)
      .finally(() => this.adopting.delete(externalId));
  }

  private async place(externalId: string): Promise<void> {
    const { entities } = this.site.store;
    const entity = entityOfDevice(externalId);
    const placement = this.registered.get(externalId)?.placement;
    if (!placement || !entities.get(entity)) return;
    const { name: alias, zone } = placement;
    // Even with no name it gets a profile, since retention deletes silent entities that have none.
    await entities.changeProfile(entity, { hidden: false, ...(alias && { alias }), ...(zone && { zone }) });
    await this.registered.put({ id: externalId });
  }

  private readonly onEntitiesChanged = (ids: string[]): void => {
    for (const externalId of ids.map(deviceOfEntity)) {
      if (!externalId || !this.registered.get(externalId)?.placement || this.placing.has(externalId))
        continue;
      this.placing.add(externalId);
      void this.turns
        .take(externalId, () => this.place(externalId))
        .catch(this.warn)
        .finally(() => this.placing.delete(externalId));
    }
  };

  private readonly onEntityRemoved = (id: string): void => {
    const externalId = deviceOfEntity(id);
    if (externalId) this.forget(externalId).catch(this.warn);
  };

  private readonly warn = (error: unknown): void =>
    this.site.options.log.warn(`Cannot save the station's devices: ${messageOf(error)}`);
}
