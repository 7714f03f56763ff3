import type { Entity, Fix, Profile, Reception } from './entity.js';
import {
  type Identity,
  type Json,
  MAX_VALUES,
  namespaceOf,
  type Observation,
  type Reading,
} from './observation.js';
import { expectedPeriodMs, withGap } from './reporting-period.js';
import { HOUR, SECOND } from './time.js';

/** What an entity's observations add up to. Never changed in place, so a failed commit leaves no trace. */
export interface EntityState {
  firstSeen: number;
  lastSeen?: number;
  lastLink?: string;
  /** Recent pauses between contacts, from which the reporting period is learnt. */
  gapsMs?: number[];
  identity?: Pick<Identity, 'name' | 'role' | 'model' | 'firmware' | 'attributes' | 'time'>;
  fix?: Fix;
  metrics?: Record<string, [value: Json, time: number, unit?: string]>;
  heardBy?: Reception[];
}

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

export function withContact(
  state: EntityState | undefined,
  { time, source, secondHand }: Observation,
): EntityState {
  const next = { ...state, firstSeen: Math.min(state?.firstSeen ?? time, time) };
  if (secondHand || !supersedes(time, next.lastSeen)) return next;
  if (next.lastSeen !== undefined) next.gapsMs = withGap(next.gapsMs, time - next.lastSeen);
  next.lastSeen = time;
  next.lastLink = source.link ?? next.lastLink;
  return next;
}

function withReading(
  known: EntityState['metrics'],
  { values, units, time }: Reading,
): EntityState['metrics'] {
  const metrics = new Map(Object.entries(known ?? {}));
  for (const [name, value] of Object.entries(values)) {
    const before = metrics.get(name);
    if (before ? !supersedes(time, before[1]) : metrics.size >= MAX_VALUES) continue;
    const unit = units && Object.hasOwn(units, name) ? units[name] : before?.[2];
    metrics.set(name, unit ? [detached(value), time, unit] : [detached(value), time]);
  }
  return Object.fromEntries(metrics);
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

function withReception(known: Reception[] = [], reception: Reception): Reception[] {
  const before = known.find(({ receiver }) => receiver === reception.receiver);
  if (!supersedes(reception.time, before?.time)) return known;
  return [reception, ...known.filter((other) => other !== before)]
    .sort((a, b) => b.time - a.time)
    .slice(0, MAX_RECEIVERS);
}

export function withObservation(state: EntityState | undefined, observation: Observation): EntityState {
  const next = withContact(state, observation);
  switch (observation.kind) {
    case 'position': {
      const { lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg, time } = observation;
      if (supersedes(time, next.fix?.time)) {
        next.fix = { lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg, time };
      }
      break;
    }
    case 'reading':
      next.metrics = withReading(next.metrics, observation);
      break;
    case 'identity':
      next.identity = withIdentity(next.identity, observation);
      break;
    case 'sighting': {
      const { receiver, rssi, snr, hops, time } = observation;
      next.heardBy = withReception(next.heardBy, { receiver, rssi, snr, hops, time });
      break;
    }
  }
  return next;
}

function statusAt(now: number, lateAt: number | null, offlineAt: number | null): Entity['status'] {
  if (lateAt === null || offlineAt === null) return 'unknown';
  return now >= offlineAt ? 'offline' : now >= lateAt ? 'late' : 'online';
}

export function toEntity(id: string, state: EntityState, profile: Profile, now: number): Entity {
  const namespace = namespaceOf(id);
  const { name: reportedName, time, ...identity } = state.identity ?? {};
  const metrics = Object.entries(state.metrics ?? {});
  const lastSeen = state.lastSeen ?? null;
  const periodMs = profile.expectedPeriodS
    ? profile.expectedPeriodS * SECOND
    : expectedPeriodMs(namespace, state.gapsMs);
  // One lost report is normal on a radio link. The seconds added keep fast sensors from flickering.
  const lateAt = lastSeen === null ? null : Math.round(lastSeen + 2 * periodMs + 5 * SECOND);
  const offlineAt = lastSeen === null ? null : Math.round(lastSeen + 4 * periodMs + 40 * SECOND);
  return {
    id,
    namespace,
    name: profile.alias || reportedName || id.slice(namespace.length + 1),
    reportedName,
    ...identity,
    ...profile,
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
  };
}
