import type { MeshObserver } from '../../model/mesh.js';
import type { Observation } from '../../model/observation.js';
import { DAY, MINUTE } from '../../model/time.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { isMeshNode } from './roster.js';

const MAX_OBSERVERS = 5000;
/** Observers send their status every five minutes, and one that is a moment late has not gone. */
const ONLINE_MS = 6 * MINUTE;
const FEEDING_MS = 5 * MINUTE;
const LISTED_MS = DAY;

interface Signs {
  statusTime?: number;
  packetTime?: number;
  gone?: boolean;
}

/** The receivers that pass on what they hear. */
export class Observers {
  private readonly signs = new BoundedMap<Signs>(MAX_OBSERVERS);

  take(observation: Observation): void {
    const { entity, time } = observation;
    if (observation.kind === 'sighting') {
      if (!observation.secondHand && isMeshNode(observation.receiver))
        this.notePacket(observation.receiver, time);
    } else if (observation.kind === 'event' && observation.name === 'observer.status' && entity) {
      const status = observation.data?.status;
      this.noteStatus(entity, typeof status === 'string' ? status : '', time);
    }
  }

  forget(entity: string): void {
    this.signs.delete(entity);
  }

  all(now: number): MeshObserver[] {
    const within = (ms: number, time = -Infinity): boolean => now - time < ms;
    return [...this.signs]
      .filter(
        ([, { statusTime, packetTime }]) => within(LISTED_MS, statusTime) || within(LISTED_MS, packetTime),
      )
      .map(([entity, { statusTime, packetTime, gone }]) => ({
        entity,
        online: !gone && within(ONLINE_MS, statusTime),
        feeding: within(FEEDING_MS, packetTime),
        statusTime,
        packetTime,
      }));
  }

  private noteStatus(entity: string, status: string, time: number): void {
    const signs = this.signs.get(entity);
    if (time < (signs?.statusTime ?? 0)) return;
    const gone = ['offline', 'disconnected'].includes(status.toLowerCase());
    this.signs.set(entity, { ...signs, statusTime: time, gone });
  }

  private notePacket(entity: string, time: number): void {
    const signs = this.signs.get(entity);
    if (signs) signs.packetTime = Math.max(time, signs.packetTime ?? 0);
    else this.signs.set(entity, { packetTime: time });
  }
}
