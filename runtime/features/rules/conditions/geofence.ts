import { isDrone, isFriendlyDrone } from '../../../model/drone.js';
import { type Transition, TRANSITIONS } from '../../../model/geofence.js';
import type { Event } from '../../../model/observation.js';
import { SECOND } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import type { Context, Detector, When } from '../detector.js';
import { isAtLeast } from '../signals.js';
import { isLate } from './samples.js';

const TEMPLATES: Record<Transition, string> = {
  enter: '{name} entered {geofence}',
  exit: '{name} left {geofence}',
  dwell: '{name} is staying in {geofence}',
};
/** What each transition ends. That includes itself, as the fence may not have told of the way back. */
const ENDS: Record<Transition, readonly Transition[]> = {
  enter: TRANSITIONS,
  exit: TRANSITIONS,
  dwell: ['exit', 'dwell'],
};

/** A fence's own state may lag its event by a moment. */
const SETTLING_MS = 2 * SECOND;

/** Made-up drones must not fill the board. Past this many alarms, one stands for the rest. */
export const MAX_DRONE_ALARMS = 50;
const SWARM = 'drones/swarm';

export function geofence({ fences, minLevel }: When<'geofence'>, { signals, world }: Context): Detector {
  /** By entity and fence. `at` is monotonic. */
  const latest = new BoundedMap<{ time: number; at: number }>();
  const wants = (fenceId: unknown): fenceId is string =>
    typeof fenceId === 'string' && (fences.length === 0 || fences.includes(fenceId));
  const isSwarmed = (): boolean =>
    signals.all().filter(({ entity }) => isDrone(entity)).length >= MAX_DRONE_ALARMS;
  const isFriendly = (entity: string): boolean => isFriendlyDrone(entity, world.entities.tagsOf(entity));
  /** Nothing more will come to end the alarm of a drone that is lost or friendly. */
  const isDoneWith = (entity: string): boolean =>
    isDrone(entity) && (isFriendly(entity) || world.entities.get(entity)?.status !== 'online');

  function judge(
    { id, entity, time, source, level, data = {} }: Event,
    transition: Transition,
    isReplay: boolean,
  ): void {
    const { fenceId, fenceName, lat, lon, late } = data;
    if (entity === undefined || !wants(fenceId)) return;
    const pair = `${entity}/${fenceId.slice(0, 200)}`;
    const subject = `${pair}/${transition}`;
    if (signals.get(subject)?.data.eventId === id) return;
    if (isLate(time, latest.get(pair)?.time ?? 0, world.clocks.wall())) return;
    // A crossing may give its enter and its exit one time.
    if (isReplay && transition !== 'exit' && signals.get(`${pair}/exit`)?.time === time) return;
    // A dwell comes from a timer, so the exit after it may carry the time of an earlier fix.
    const order = transition === 'dwell' ? (latest.get(pair)?.time ?? 0) : time;
    latest.set(pair, { time: order, at: world.clocks.monotonic() });

    for (const ended of ENDS[transition]) signals.release(`${pair}/${ended}`, time);
    if (!isAtLeast(level, minLevel) || isFriendly(entity)) return;
    if (isDrone(entity) && isSwarmed()) {
      const template = 'More drones are crossing fences than can be listed. Their ids may be made up';
      return signals.hold({ subject: SWARM, time, source, level, cause: id, template, data: { fenceId } });
    }
    signals.hold({
      ...{ subject, entity, time, source, level, cause: id, template: TEMPLATES[transition] },
      data: { fenceId, geofence: fenceName ?? fenceId, event: transition, eventId: id, lat, lon, late },
    });
  }

  return {
    kinds: ['event'],
    keeps: ({ data }) => wants(data.fenceId),
    start() {
      for (const { subject, time } of signals.all().sort((a, b) => a.time - b.time)) {
        latest.set(subject.slice(0, subject.lastIndexOf('/')), { time, at: -Infinity });
      }
    },
    observe(observation, isReplay) {
      if (observation.kind !== 'event' || !observation.name.startsWith('geofence.')) return;
      const transition = TRANSITIONS.find((name) => observation.name === `geofence.${name}`);
      if (transition) judge(observation, transition, isReplay);
    },
    tick() {
      const settledBefore = world.clocks.monotonic() - SETTLING_MS;
      if (signals.get(SWARM) && !isSwarmed()) signals.release(SWARM);
      for (const { subject, entity, data } of signals.all()) {
        if (entity === undefined) continue;
        const place = world.whereabouts(data.fenceId as string, entity);
        const holds = place === undefined || place === (data.event === 'exit' ? 'outside' : 'inside');
        if (holds && !isDoneWith(entity)) continue;
        const at = latest.get(subject.slice(0, subject.lastIndexOf('/')))?.at ?? -Infinity;
        if (at <= settledBefore) signals.release(subject);
      }
    },
  };
}
