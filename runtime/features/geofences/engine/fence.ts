import type { Place } from '../../../model/geo.js';
import type { Geofence } from '../../../model/geofence.js';
import type { Position } from '../../../model/observation.js';
import { type Area, areaOf } from '../geometry/area.js';
import { BoxIndex } from '../geometry/box-index.js';
import type { Box } from '../geometry/coordinates.js';
import { scheduleOf } from './schedule.js';

export interface Spot extends Place {
  accuracyM?: number;
  altitudeM?: number;
}

export type Fix = Spot & Pick<Position, 'id' | 'time' | 'source'>;

/** A fence's settings, made ready to be tested against many fixes. */
export class Fence {
  readonly area: Area;
  readonly isOpenAt: (time: number) => boolean;

  constructor(readonly settings: Geofence) {
    this.area = areaOf(settings);
    this.isOpenAt = settings.schedule ? scheduleOf(settings.schedule) : () => true;
  }

  /** Metres to the nearest wall, floor or ceiling: positive inside, and cut off at `reachM`. */
  depthM(spot: Spot, reachM: number): number {
    return Math.max(-reachM, Math.min(this.area.depthM(spot, reachM), this.depthInBandM(spot)));
  }

  /** The same, at whatever height. */
  depthOnGroundM(spot: Spot, reachM: number): number {
    return Math.max(-reachM, this.area.depthM(spot, reachM));
  }

  private depthInBandM({ altitudeM, accuracyM = 0 }: Spot): number {
    const { minAltitudeM = -Infinity, maxAltitudeM = Infinity } = this.settings;
    if (minAltitudeM === -Infinity && maxAltitudeM === Infinity) return Infinity;
    // An unknown height is neither inside nor outside, so the state holds.
    if (altitudeM === undefined) return 0;
    const depthM = Math.min(altitudeM - minAltitudeM, maxAltitudeM - altitudeM);
    // The accuracy is horizontal. Held against the height, it would keep a blurred fix out of any thin band.
    return depthM > 0 ? depthM + accuracyM : depthM;
  }
}

/** The enabled fences, by id and by place. */
export class FenceSet {
  private readonly byId = new Map<string, Fence>();
  private readonly index: BoxIndex<Fence>;

  /** Fences that have not changed since `before` are not prepared again. */
  constructor(all: Geofence[], before?: FenceSet) {
    for (const settings of all.filter(({ enabled }) => enabled)) {
      const known = before?.get(settings.id);
      this.byId.set(settings.id, known?.settings === settings ? known : new Fence(settings));
    }
    this.index = new BoxIndex([...this.byId.values()], ({ area }) => area.box);
  }

  get size(): number {
    return this.byId.size;
  }

  get(id: string): Fence | undefined {
    return this.byId.get(id);
  }

  search(box: Box): Fence[] {
    return this.index.searchGlobe(box);
  }
}
