import { lonNear, type Place } from '../../../model/geo.js';
import { digest } from '../../../model/fact-ids.js';
import type { GeofenceEventData, Transition } from '../../../model/geofence.js';
import type { Event } from '../../../model/observation.js';
import { MINUTE, SECOND } from '../../../model/time.js';
import type { Fence, Fix } from './fence.js';
import type { Presence } from './presence.js';

/** What is known about one entity. */
export interface Track {
  entity: string;
  fix: Fix;
  /** A fix that was ignored as an impossible jump. If the next one agrees with it, the entity has moved after all. */
  stray?: Fix;
  /** Added to the monotonic clock, it gives the time by the entity's own fixes. Delays run on that. */
  clockOffset: number;
  /** What a person had set for it when it was last judged. */
  profile: string;
  /** By fence id. */
  presences: Map<string, Presence>;
}

const DWELL_S = 300;
const LATE_MS = 5 * MINUTE;

function dwellDueAt({ settings }: Fence, { stay }: Presence): number {
  if (stay?.since === undefined || stay.dwelt || !settings.on.includes('dwell')) return Infinity;
  return stay.since + Math.round((settings.dwellS ?? DWELL_S) * SECOND);
}

/** Whether the passing of time alone may change it. */
export function isWaiting(fence: Fence, presence: Presence): boolean {
  if (presence.doubt?.dueAt !== undefined || dwellDueAt(fence, presence) < Infinity) return true;
  return presence.stay !== undefined && fence.settings.schedule !== undefined;
}

/** Changes one track, and collects what follows from that. */
export class Update {
  readonly events: Event[] = [];
  /** Something changed that a restart must not lose. */
  mustSave = false;
  occupancyChanged = false;

  constructor(
    readonly track: Track,
    private readonly now: number,
  ) {}

  /** Carries out what falls due up to `time`. */
  advance(fence: Fence, presence: Presence, time: number): void {
    const { cause, dueAt = Infinity } = presence.doubt ?? {};
    this.dwell(fence, presence, Math.min(time, dueAt));
    if (cause === undefined || dueAt > time) return;
    this.cross(fence, presence, cause, dueAt);
    this.dwell(fence, presence, time);
  }

  /** Takes the entity to the other side of the edge. */
  cross(fence: Fence, presence: Presence, cause: string, time: number, place?: Place): void {
    const { stay } = presence;
    const at = Math.max(time, presence.changedAt);
    presence.stay = stay ? undefined : { cause };
    presence.lingering = stay ? true : undefined;
    presence.doubt = presence.approach = undefined;
    presence.evidenceM = 0;
    this.note(presence, at, stay?.since !== undefined);
    if (stay?.since !== undefined && fence.isOpenAt(at)) this.emit(fence, 'exit', cause, at);
    this.followSchedule(fence, presence, at, place);
  }

  /** A stay counts only while the schedule is open. It begins with an enter, and a closing window ends it quietly. */
  followSchedule(fence: Fence, presence: Presence, time: number, place?: Place): void {
    const { stay } = presence;
    const at = Math.max(time, presence.changedAt);
    if (!stay || fence.isOpenAt(at) === (stay.since !== undefined)) return;
    this.note(presence, at, true);
    if (stay.since === undefined) {
      stay.since = at;
      this.emit(fence, 'enter', stay.cause, at, place);
    } else {
      // The next window's events need ids of their own.
      presence.stay = { cause: digest(stay.cause) };
    }
  }

  /** Forgets a fence without an event. */
  drop(fenceId: string): void {
    if (this.track.presences.get(fenceId)?.stay) this.mustSave = this.occupancyChanged = true;
    this.track.presences.delete(fenceId);
  }

  private dwell(fence: Fence, presence: Presence, time: number): void {
    const dueAt = dwellDueAt(fence, presence);
    if (!presence.stay || dueAt > time) return;
    presence.stay.dwelt = true;
    this.note(presence, dueAt, false);
    if (fence.isOpenAt(dueAt)) this.emit(fence, 'dwell', presence.stay.cause, dueAt);
  }

  private note(presence: Presence, time: number, occupancyChanged: boolean): void {
    presence.changedAt = Math.max(presence.changedAt, time);
    this.mustSave = true;
    this.occupancyChanged ||= occupancyChanged;
  }

  private emit(
    { settings }: Fence,
    transition: Transition,
    cause: string,
    time: number,
    place?: Place,
  ): void {
    if (!settings.on.includes(transition)) return;
    const { entity, fix } = this.track;
    const { lat, lon } = place ?? fix;
    const data = {
      ...{ fenceId: settings.id, fenceName: settings.name, lat, lon: lonNear(lon, 0) },
      ...(this.now - time > LATE_MS && { late: true }),
    } satisfies GeofenceEventData;
    this.events.push({
      id: digest(JSON.stringify([settings.id, entity, transition, cause])),
      kind: 'event',
      entity,
      time,
      source: { ...fix.source, protocol: 'geofence' },
      // A timer can make one, so it is no sign of life.
      secondHand: true,
      name: `geofence.${transition}`,
      level: settings.level,
      data,
    });
  }
}
