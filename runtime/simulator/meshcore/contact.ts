import type { Place } from '../../model/geo.js';
import { NO_PATH } from '../../protocols/meshcore/companion/codes.js';
import { bytes, coordinates, littleEndian, padded, sha256 } from './wire.js';

export const ROLE = { companion: 1, repeater: 2, room: 3, sensor: 4 } as const;

export interface ContactPlan {
  name: string;
  role: keyof typeof ROLE;
  /** By default, a hash of the name. */
  key?: Buffer;
  place?: Place;
  /** With this, it gives telemetry only after a login. */
  password?: string;
  /** Cayenne LPP. */
  telemetry?: () => Buffer;
  /** Its answer to a direct message. */
  reply?: (text: string) => string;
  /** It is in the radio's list, but answers nothing. */
  unreachable?: boolean;
}

/** Another node, and what the radio remembers of it. */
export class SimulatedContact {
  readonly key: Buffer;
  hasRoute = true;
  loggedIn = false;
  /** The direct messages that it has shown: a retry is not shown again. */
  readonly inbox: { timestamp: number; text: string }[] = [];

  constructor(
    readonly plan: ContactPlan,
    public advertisedAt: number,
  ) {
    this.key = plan.key ?? sha256(plan.name);
  }

  get prefix(): Buffer {
    return this.key.subarray(0, 6);
  }

  /** Returns false for a retry. */
  take(timestamp: number, text: string): boolean {
    if (this.inbox.some((known) => known.timestamp === timestamp && known.text === text)) return false;
    if (this.inbox.push({ timestamp, text }) > 100) this.inbox.shift();
    return true;
  }

  /** Its entry in the list of contacts. */
  record(): Buffer {
    const { name, role, place } = this.plan;
    const time = littleEndian(this.advertisedAt);
    const route = bytes(this.hasRoute ? 0 : NO_PATH, Buffer.alloc(64));
    return bytes(this.key, ROLE[role], 0, route, padded(name, 32), time, coordinates(place), time);
  }
}
