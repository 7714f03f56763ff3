import type { HeadCount, HeadCountResult } from '../../../model/api/presence.js';
import { InputError } from '../../../model/errors.js';
import { PresenceSettings } from '../../../model/presence.js';
import { DAY, MINUTE } from '../../../model/time.js';
import { Collection } from '../../../store/collection.js';
import type { Db } from '../../../store/database.js';
import type { Counts } from './counts.js';
import { sumOf } from './tallies.js';

interface Run {
  time: number;
  devicesPerPerson: number;
}

const RUNS_ID = 'recent';
const MAX_RUNS = 5;
const RUN_LIFE_MS = 7 * DAY;
const { minimum = 0, maximum = Infinity } = PresenceSettings.properties.devicesPerPerson;

/** Suggests the number of devices for each person, from times when somebody counted heads. */
export class HeadCounts {
  private readonly saved: Collection<{ id: string; runs: Run[] }>;

  constructor(
    db: Db,
    private readonly counts: Counts,
  ) {
    this.saved = new Collection(db, 'head counts', 1);
  }

  async add({ people, scanner, minutes }: HeadCount, now = Date.now()): Promise<HeadCountResult> {
    const { watched, total } = await this.counts.latest(minutes * MINUTE, scanner, now);
    if (total.devices === 0) {
      const cause = watched ? 'No device was heard' : 'No scanner reported';
      throw new InputError('invalid', `${cause} in the last ${minutes} min, so there is nothing to compare`);
    }
    const earlier = (await this.saved.get(RUNS_ID))?.runs.filter(({ time }) => now - time < RUN_LIFE_MS);
    const runs = [...(earlier ?? []), { time: now, devicesPerPerson: total.devices / people }].slice(
      -MAX_RUNS,
    );
    await this.saved.put({ id: RUNS_ID, runs });
    const mean = sumOf(runs, ({ devicesPerPerson }) => devicesPerPerson) / runs.length;
    const devicesPerPerson = Math.min(maximum, Math.max(minimum, Math.round(100 * mean) / 100));
    return { devices: total.devices, devicesPerPerson, runs: runs.length };
  }

  async clear(): Promise<void> {
    await this.saved.remove(RUNS_ID);
  }
}
