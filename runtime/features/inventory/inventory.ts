import type {
  InventoryDevice,
  InventoryFilter,
  InventoryPage,
  InventoryQuery,
  InventorySettings,
} from '../../model/api/inventory.js';
import { completeObservation } from '../../model/draft.js';
import type { ProfileChange } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { MINUTE } from '../../model/time.js';
import { submissionOf } from '../../store/observation-log.js';
import { Setting } from '../../store/setting.js';
import { notFound } from '../route.js';
import type { Site } from '../site.js';
import { isClaimed } from './claims.js';
import { InventoryWriter } from './inventory-writer.js';
import { type DeviceRecord, flagsOf, macOf, recordIn } from './record.js';
import { idsMatching, searchInventory } from './search.js';

const DEFAULTS: InventorySettings = { keepDays: 7, maxDevices: 10_000 };
/** A position from this long before a device was last heard no longer says where it is. */
const STALE_FIX_MS = 5 * MINUTE;

/** The Wi-Fi and Bluetooth devices that detectors have heard. */
export class Inventory {
  readonly table: InventoryWriter;
  private readonly saved: Setting<InventorySettings>;

  constructor(private readonly site: Pick<Site, 'store' | 'targets'>) {
    this.saved = new Setting(site.store.writer, 'inventory settings', DEFAULTS);
    this.table = new InventoryWriter(site.store, () => this.settings);
    site.store.addDigest(this.table);
  }

  get settings(): InventorySettings {
    return this.saved.value;
  }

  load(): Promise<void> {
    return this.saved.load();
  }

  configure(settings: InventorySettings): Promise<void> {
    return this.saved.set(settings);
  }

  async list(query: InventoryQuery): Promise<InventoryPage> {
    await this.catchUp();
    const page = await searchInventory(this.site.store, query, this.givenNames);
    return { ...page, items: page.items.map((record) => this.describe(record)) };
  }

  async macsMatching(filter: InventoryFilter): Promise<Set<string>> {
    await this.catchUp();
    return new Set((await idsMatching(this.site.store, filter, this.givenNames)).map(macOf));
  }

  async get(id: string): Promise<InventoryDevice> {
    await this.catchUp();
    const row = await this.site.store.reader
      .selectFrom('inventory')
      .select('body')
      .where('entity', '=', id)
      .executeTakeFirst();
    return this.describe(recordIn(row ?? notFound(`device ${id} in the inventory`)));
  }

  /** Makes it an entity, if it is none yet, since that is what holds a name and tags. */
  async label(id: string, change: ProfileChange): Promise<InventoryDevice> {
    const { entities, observations } = this.site.store;
    const { names, ssids, band } = await this.get(id);
    if (!entities.has(id)) {
      const origin = { time: Date.now(), source: { protocol: 'inventory', private: true } };
      const attributes = { ...(band && { band }), ...(ssids[0] && { ssid: ssids[0] }) };
      const draft = { kind: 'identity', entity: id, name: names[0], attributes, secondHand: true };
      await observations.add([submissionOf(completeObservation(draft, origin, 'device'))]);
    }
    if (!(await entities.changeProfile(id, change)))
      throw new InputError('limit_reached', 'The site has no room for another device; delete some first');
    return this.get(id);
  }

  /** Removes every device that nobody has claimed, and says how many. */
  async clear(): Promise<number> {
    await this.catchUp();
    let total = 0;
    for (let removed; (removed = await this.table.expire(Number.MAX_SAFE_INTEGER)) > 0;) total += removed;
    return total;
  }

  describe(record: DeviceRecord): InventoryDevice {
    const { entities } = this.site.store;
    const { signal, detectorPlace, ...facts } = record;
    const { id, names, lastSeen } = record;
    const { alias, tags = [] } = entities.profileOf(id);
    const target = this.site.targets.get(id);
    const fix = entities.get(id)?.position;
    return {
      ...facts,
      ...flagsOf(record),
      mac: macOf(id),
      name: alias || target?.name || names[0],
      tags,
      rssi: signal && {
        last: signal.last,
        min: signal.min,
        mean: Math.round((10 * signal.sum) / signal.count) / 10,
        max: signal.max,
      },
      place:
        fix && fix.time >= lastSeen - STALE_FIX_MS
          ? { lat: fix.lat, lon: fix.lon, of: 'device' }
          : detectorPlace && { ...detectorPlace, of: 'detector' },
      target: !!target,
      kept: isClaimed(entities, id),
    };
  }

  private readonly givenNames = (id: string): string[] => {
    const { alias = '', tags = [] } = this.site.store.entities.profileOf(id);
    return [alias, ...tags, this.site.targets.get(id)?.name ?? ''];
  };

  private catchUp(): Promise<void> {
    return this.table.catchUp(this.site.store.observations.lastSeq);
  }
}
