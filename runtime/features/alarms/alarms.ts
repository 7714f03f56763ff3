import { EventEmitter } from 'node:events';
import type { Alarm, AlarmChange, AlarmSignal } from '../../model/alarm.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { AlarmLog } from './alarm-log.js';
import { AlarmBoard, MAX_OPEN_ALARMS, type Shelf } from './board.js';

interface AlarmEvents {
  /** At once, before it is saved. */
  change: [AlarmChange];
  /** The disk failed, so the log's readers will get this change only later. */
  unsaved: [AlarmChange];
}

/** A site's alarms: the board that holds the open ones, and the log that keeps them all. */
export class Alarms extends EventEmitter<AlarmEvents> {
  readonly board: AlarmBoard;
  readonly log: AlarmLog;
  private readonly shelves: Collection<Shelf>;

  constructor(private readonly store: Store) {
    super();
    this.setMaxListeners(0);
    this.log = new AlarmLog(store, (change) => this.emit('unsaved', change));
    this.shelves = new Collection(store.writer, 'shelves', MAX_OPEN_ALARMS);
    this.board = new AlarmBoard(
      { wall: () => Date.now(), monotonic: () => performance.now() },
      {
        onChange: (change, muted) => {
          this.log.record(change, muted);
          this.emit('change', change);
        },
        // If this fails, the shelf still holds until the next restart.
        onShelf: (key, shelf) =>
          void (shelf ? this.shelves.put(shelf) : this.shelves.remove(key)).catch(() => undefined),
        onFull: () => store.counters.add('dropped', 'alarms'),
      },
    );
  }

  async load(): Promise<void> {
    this.board.restore(await this.log.start(), await this.shelves.all());
    this.store.entities.on('remove', (entity) => void this.forget(entity).catch(() => undefined));
  }

  async stop(): Promise<void> {
    await this.log.stop();
  }

  active(): Alarm[] {
    return this.board.open().filter(({ active }) => active);
  }

  /** Resolves when whatever it changed is on disk. */
  async signal(signal: AlarmSignal, isReplay = false): Promise<void> {
    if (signal.active) {
      const entityName = signal.entity && this.store.entities.get(signal.entity)?.name;
      this.board.raise(signal, {
        isRepeat: signal.id !== undefined && this.log.knows(signal.id),
        entityName,
      });
    } else {
      this.board.clear(signal, isReplay);
    }
    await this.log.saved();
  }

  /** A deleted entity's alarms are part of its history. */
  private async forget(entity: string): Promise<void> {
    for (const alarm of this.board.open().filter((open) => open.entity === entity)) {
      if (alarm.active) this.board.clear(alarm);
      this.board.acknowledge(alarm.id, { note: 'The device was deleted' });
    }
    await this.log.saved();
    await this.log.removeClosedOf(entity);
  }
}
