import { EventEmitter } from 'node:events';
import { Collection } from './collection.js';
import type { Db } from './database.js';

const ID = 'settings';

/** One stored group of settings, kept in memory. What was never saved has its default. */
export class Setting<Value extends object> extends EventEmitter<{ change: [] }> {
  private readonly stored: Collection<{ id: string; settings: Value }>;

  /** `check` throws `InputError` for settings that fit their schema but make no sense. */
  constructor(
    db: Db,
    name: string,
    private current: Value,
    private readonly check: (value: Value) => void = () => {},
  ) {
    super();
    this.stored = new Collection(db, name, 1);
  }

  get value(): Value {
    return this.current;
  }

  async load(): Promise<void> {
    this.current = { ...this.current, ...(await this.stored.get(ID))?.settings };
  }

  async set(settings: Value): Promise<void> {
    this.check(settings);
    await this.stored.put({ id: ID, settings });
    this.current = settings;
    this.emit('change');
  }
}
