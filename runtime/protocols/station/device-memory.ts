import type { Entity } from '../../model/entity.js';
import { type Json, MAX_VALUES } from '../../model/observation.js';
import { SECOND } from '../../model/time.js';

/** The event that a state key's turning true or false stands for. */
const FLIPS = [
  { key: 'on', value: true, action: 'turned_on' },
  { key: 'on', value: false, action: 'turned_off' },
  { key: 'motion', value: true, action: 'motion_detected' },
  { key: 'motion', value: false, action: 'motion_cleared' },
];

/** A device's own event that follows the state this closely tells of the same thing. */
const ECHO_MS = 5 * SECOND;

export const canBeDerived = (action: string): boolean => FLIPS.some((flip) => flip.action === action);

export interface Change {
  transition?: { key: string; from: boolean; to: boolean };
  action?: string;
}

/** What one device last said, which the store may not have yet. It tells a change from a repeat. */
export class DeviceMemory {
  stationId?: string;
  type?: string;
  firmware?: string;
  /** As last announced. */
  online: boolean;
  /** When it was last heard, or said that it had gone. */
  heardAt: number;
  /** The journal entry that it was last heard in. */
  seq = 0;
  readonly values: Map<string, Json>;
  /** By state key, the last event about it. `derivedAt` is absent if the device sent that itself. */
  private readonly told = new Map<string, { value: boolean; derivedAt?: number }>();

  constructor(stored?: Entity) {
    const stationId = stored?.attributes?.stationId;
    this.stationId = typeof stationId === 'string' ? stationId : undefined;
    this.type = stored?.model;
    this.firmware = stored?.firmware;
    this.online = stored?.lastSeen != null && stored.offlineSince === undefined;
    this.heardAt = stored?.offlineSince ?? stored?.lastSeen ?? -Infinity;
    this.values = new Map(Object.entries(stored?.values ?? {}));
  }

  noteValue(key: string, value: Json, time: number): Change {
    const before = this.values.get(key);
    if (before !== undefined || this.values.size < MAX_VALUES)
      this.values.set(key, typeof value === 'object' ? null : value);
    if (typeof value !== 'boolean') return {};

    const wasTold = this.told.get(key)?.value === value;
    if (!wasTold) this.told.delete(key);
    const transition = before === !value ? { key, from: !value, to: value } : undefined;
    // A sensor that reports only changes may begin with the first movement.
    const isFirstMotion = before === undefined && key === 'motion' && value;
    const flip = FLIPS.find((candidate) => candidate.key === key && candidate.value === value);
    if (!flip || wasTold || !(transition || isFirstMotion)) return { transition };
    this.told.set(key, { value, derivedAt: time });
    return { transition, action: flip.action };
  }

  /** False if the event has just been derived from the state. */
  noteAction(action: string, time: number): boolean {
    const flip = FLIPS.find((candidate) => candidate.action === action);
    if (!flip) return true;
    const { value, derivedAt = -Infinity } = this.told.get(flip.key) ?? {};
    this.told.set(flip.key, { value: flip.value });
    return value !== flip.value || time - derivedAt > ECHO_MS;
  }
}
