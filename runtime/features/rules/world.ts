import type { SourceStatus } from '../../model/api/status.js';
import type { Entity } from '../../model/entity.js';
import { type Identity, namespaceOf } from '../../model/observation.js';
import type { Clocks } from '../alarms/board.js';
import type { Uptime } from './uptime.js';

export interface HourRange {
  time: number;
  min: number;
  max: number;
}

/** All that rules know besides their observations: the running site, or its history played back. */
export interface World {
  clocks: Clocks;
  uptime: Uptime;
  entities: {
    readonly size: number;
    ids(): string[];
    /** Builds an object, so it is not for every observation. */
    get(id: string): Entity | undefined;
    identityOf(id: string): Pick<Identity, 'name' | 'attributes'> | undefined;
    tagsOf: (id: string) => string[];
  };
  sources(): SourceStatus[];
  disk(): { freeMegabytes?: number; failing: boolean };
  /** Undefined while that is not known. */
  whereabouts(fenceId: string, entity: string): 'inside' | 'outside' | 'fence-gone' | undefined;
  /** A metric's stored hours, oldest first. Never rejects. */
  hoursOf?: (entity: string, metric: string, from: number) => Promise<HourRange[]>;
}

const MESHES = ['meshtastic', 'meshcore'];

/** On these networks a gateway also hears other people's devices. */
export const isOnMesh = (entity: string): boolean => MESHES.includes(namespaceOf(entity));
