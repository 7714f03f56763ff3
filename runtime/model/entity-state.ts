import { addLoss, droneFactsOf, headingTo, noteAppearance } from './drone-state.js';
import { DRONE_LOST_EVENT, isDrone } from './drone.js';
import type { Entity, Fix, Profile, Reception } from './entity.js';
import {
  type Identity,
  type Json,
  MAX_VALUES,
  namespaceOf,
  type Observation,
  type Reading,
} from './observation.js';
import { expectedPeriodMs, timeoutMsOf, withGap } from './reporting-period.js';
import { type Restrictions, restrictionsOf, UNRESTRICTED } from './restrictions.js';
import { HOUR, SECOND } from './time.js';

/** What an entity's observations add up to. Only a draft is changed, so a failed commit leaves no trace. */
export interface EntityState {
  firstSeen: number;
  lastSeen?: number;
  /** `lastSeen` for each set of restrictions, as the index. 0 if it was only retold. */
  heardAt?: (number | null)[];
  lastLink?: string;
  offlineSince?: number;
  /** Of a drone: when its latest flight was first heard. */
  appearedAt?: number;
  /** Recent pauses between contacts, from which the reporting period is learnt. */
  gapsMs?: number[];
  identity?: Pick<Identity, 'name' | 'role' | 'model' | 'firmware' | 'attributes' | 'time'>;
  identityRestrictions?: Restrictions;
  fix?: Fix;
  fixRestrictions?: Restrictions;
  /** Another device retold the fix. */
  fixIsRetold?: true;
  metrics: Record<string, [value: Json, time: number, unit?: string | null, restrictions?: Restrictions]>;
  heardBy?: Reception[];
}

/** An event of this name, such as an MQTT last will gives, makes its entity offline until it is heard again. */
export const OFFLINE_EVENT = 'device.offline';
export const ONLINE_EVENT = 'device.online';

const MAX_RECEIVERS = 6;
const MAX_ATTRIBUTES = 64;

/** Late observations never rewind the state. One from the future, left by a wrong clock, does not pin it either. */
function supersedes(time: number, known: number | undefined): boolean {
  return known === undefined || time >= known || known > Date.now() + HOUR;
}

/** The flow keeps the observation and may change it. */
function detached<Value>(value: Value): Value {
  return typeof value === 'object' && value !== null ? (JSON.parse(JSON.stringify(value)) as Value) : value;
}

/** A copy to add observations to, or the state of an entity that is first seen at `time`. */
export function draftState(known: EntityState | undefined, time: number): EntityState {
  // No prototype, since a metric may be named `__proto__`.
  const metrics = Object.assign(Object.create(null), known?.metrics) as EntityState['metrics'];
  return { firstSeen: time, ...known, metrics, heardAt: known?.heardAt?.slice() };
}

export function addContact(draft: EntityState, { time, source, secondHand }: Observation): void {
  draft.firstSeen = Math.min(draft.firstSeen, time);
  const heardAt = (draft.heardAt ??= []);
  const restrictions = restrictionsOf(source);
  if (secondHand) heardAt[restrictions] ??= 0;
  else if (supersedes(time, heardAt[restrictions] ?? undefined)) heardAt[restrictions] = time;
  if (secondHand || !supersedes(time, draft.lastSeen)) return;
  if (draft.lastSeen !== undefined) draft.gapsMs = withGap(draft.gapsMs, time - draft.lastSeen);
  draft.lastSeen = time;
  if (supersedes(time, draft.offlineSince)) draft.offlineSince = undefined;
  draft.lastLink = source.link ?? draft.lastLink;
}

function addReading({ metrics }: EntityState, { values, units, time, source }: Reading): void {
  const restrictions = restrictionsOf(source);
  for (const name in values) {
    const before = metrics[name];
    if (before ? !supersedes(time, before[1]) : Object.keys(metrics).length >= MAX_VALUES) continue;
    const value = detached(values[name] ?? null);
    const unit = units && Object.hasOwn(units, name) ? units[name] : before?.[2];
    if (restrictions) metrics[name] = [value, time, unit ?? null, restrictions];
    else metrics[name] = unit ? [value, time, unit] : [value, time];
  }
}

function withIdentity(known: EntityState['identity'], identity: Identity): EntityState['identity'] {
  const [older, newer] = supersedes(identity.time, known?.time) ? [known, identity] : [identity, known!];
  const attributes = Object.entries({ ...older?.attributes, ...newer.attributes }).slice(-MAX_ATTRIBUTES);
  return {
    name: newer.name || older?.name,
    role: newer.role ?? older?.role,
    model: newer.model ?? older?.model,
    firmware: newer.firmware ?? older?.firmware,
    attributes: attributes.length > 0 ? detached(Object.fromEntries(attributes)) : undefined,
    time: newer.time,
  };
}

/** Identities are merged, so the old restrictions hold while any of the old text is left. */
function restrictionsAfter(
  { identity: known, identityRestrictions }: EntityState,
  identity: Identity,
): Restrictions {
  const isReplaced =
    supersedes(identity.time, known?.time) &&
    (['name', 'model', 'firmware'] as const).every((field) => identity[field] || !known?.[field]);
  return (
    restrictionsOf(identity.source) | (isReplaced ? UNRESTRICTED : (identityRestrictions ?? UNRESTRICTED))
  );
}

function withReception(known: Reception[] = [], reception: Reception): Reception[] {
  const before = known.find(({ receiver }) => receiver === reception.receiver);
  if (!supersedes(reception.time, before?.time)) return known;
  return [reception, ...known.filter((other) => other !== before)]
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_RECEIVERS);
}

export function addObservation(draft: EntityState, observation: Observation): void {
  const ofDrone = isDrone(observation.entity);
  if (ofDrone && observation.kind === 'event' && observation.name === DRONE_LOST_EVENT) {
    addContact(draft, { ...observation, secondHand: true });
    return addLoss(draft, observation);
  }
  if (ofDrone) noteAppearance(draft, observation);
  addContact(draft, observation);
  switch (observation.kind) {
    case 'position': {
      const { lat, lon, method, accuracyM, altitudeM, speedMps, time } = observation;
      if (supersedes(time, draft.fix?.time)) {
        const headingDeg = observation.headingDeg ?? (ofDrone ? headingTo(observation, draft) : undefined);
        const receivers = detached(observation.receivers);
        draft.fix = { lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg, receivers, time };
        draft.fixRestrictions = restrictionsOf(observation.source) || undefined;
        draft.fixIsRetold = observation.secondHand || undefined;
      }
      break;
    }
    case 'reading':
      addReading(draft, observation);
      break;
    case 'identity':
      draft.identityRestrictions = restrictionsAfter(draft, observation) || undefined;
      draft.identity = withIdentity(draft.identity, observation);
      break;
    case 'event':
      if (observation.name === OFFLINE_EVENT && supersedes(observation.time, draft.lastSeen))
        draft.offlineSince ??= observation.time;
      break;
    case 'sighting': {
      const { receiver, rssi, snr, hops, time } = observation;
      draft.heardBy = withReception(draft.heardBy, { receiver, rssi, snr, hops, time });
      break;
    }
  }
}

function statusAt(now: number, lateAt: number | null, offlineAt: number | null): Entity['status'] {
  if (lateAt === null || offlineAt === null) return 'unknown';
  return now >= offlineAt ? 'offline' : now >= lateAt ? 'late' : 'online';
}

function deadlinesOf(
  { lastSeen, offlineSince = Infinity }: EntityState,
  periodMs: number,
  timeoutMs?: number,
): Pick<Entity, 'lateAt' | 'offlineAt'> {
  if (lastSeen === undefined) return { lateAt: null, offlineAt: null };
  // One lost report is normal on a radio link. The seconds added keep fast sensors from flickering.
  const after = (ms: number): number => Math.min(offlineSince, Math.round(lastSeen + (timeoutMs ?? ms)));
  return { lateAt: after(2 * periodMs + 5 * SECOND), offlineAt: after(4 * periodMs + 40 * SECOND) };
}

export function toEntity(id: string, state: EntityState, profile: Profile, now: number): Entity {
  const namespace = namespaceOf(id);
  const { name: reportedName, time, ...identity } = state.identity ?? {};
  const metrics = Object.entries(state.metrics);
  const lastSeen = state.lastSeen ?? null;
  const periodMs = profile.expectedPeriodS
    ? profile.expectedPeriodS * SECOND
    : expectedPeriodMs(namespace, state.gapsMs);
  const timeoutMs = profile.expectedPeriodS ? undefined : timeoutMsOf(namespace);
  const { lateAt, offlineAt } = deadlinesOf(state, periodMs, timeoutMs);
  return {
    id,
    namespace,
    name: profile.alias || reportedName || id.slice(namespace.length + 1),
    reportedName,
    ...identity,
    ...profile,
    ...(profile.roleOverride && { role: profile.roleOverride }),
    tags: profile.tags ?? [],
    hidden: profile.hidden ?? false,
    position: profile.fixedPosition
      ? { ...profile.fixedPosition, method: 'fixed', time: lastSeen ?? state.firstSeen }
      : (state.fix ?? null),
    values: Object.fromEntries(metrics.map(([name, [value]]) => [name, value])),
    units: Object.fromEntries(metrics.flatMap(([name, [, , unit]]) => (unit ? [[name, unit]] : []))),
    valueTimes: Object.fromEntries(metrics.map(([name, [, time]]) => [name, time])),
    heardBy: state.heardBy ?? [],
    firstSeen: state.firstSeen,
    lastSeen,
    lastLink: state.lastLink,
    periodMs,
    status: statusAt(now, lateAt, offlineAt),
    lateAt,
    offlineAt,
    offlineSince: state.offlineSince,
    ...(isDrone(id) && { drone: droneFactsOf(state, profile) }),
  };
}
