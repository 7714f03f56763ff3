import { DRONE_TIMEOUT_MS, isDrone, isFriendlyDrone, MAX_DRONES } from '../../../model/drone.js';
import { matchesFilter } from '../../../model/entity-filter.js';
import type { Profile } from '../../../model/entity.js';
import type { Geofence, Occupant } from '../../../model/geofence.js';
import type { Position } from '../../../model/observation.js';
import { HOUR, SECOND } from '../../../model/time.js';
import { MAX_ENTITIES } from '../../../store/entities.js';
import { type Fence, FenceSet, type Fix } from './fence.js';
import { fencesAround, judgeAfresh, judgeMove } from './judge.js';
import type { Presence } from './presence.js';
import { isWaiting, type Track, Update } from './track.js';
import { isPossible, Leg } from './travel.js';

export interface EngineOptions {
  /** Epoch milliseconds, for schedules and to tell what is late. */
  now(): number;
  /** For delays. */
  monotonic(): number;
  profileOf(entity: string): Profile | undefined;
  /** When a drone was lost, or will be unless it is heard again. */
  lostAt?(drone: string): number | undefined;
  /** Called for every fix that is taken in, and for every other change. */
  onUpdate(update: Update): void;
  onJump(): void;
}

/** A track as JSON. Its clock stands still until it is restored. */
export interface SavedTrack extends Omit<Track, 'clockOffset' | 'presences'> {
  clock: number;
  presences: [fenceId: string, Presence][];
}

/** While fixes keep coming they may be a backlog, so until this pause schedules go by their time. */
const QUIET_MS = 5 * SECOND;

const signatureOf = ({ tags = [], fixedPosition }: Profile): string =>
  tags.length > 0 || fixedPosition ? JSON.stringify([tags, fixedPosition]) : '';

/** A copy, since the flow keeps the observation and may change it. */
function fixOf(position: Fix, { fixedPosition }: Profile): Fix {
  const { id, time, source } = position;
  const { lat, lon, altitudeM } = fixedPosition ?? position;
  const accuracyM = fixedPosition ? undefined : position.accuracyM;
  return { id, time, lat, lon, altitudeM, accuracyM, source: { ...source } };
}

/** Turns positions into fence events. It does no I/O and sets no timer: call `tick` a few times a second. */
export class GeofenceEngine {
  private fences = new FenceSet([]);
  /** The longest silent first. */
  private readonly tracks = new Map<string, Track>();
  private readonly waiting = new Set<Track>();
  private readonly drones = new Set<Track>();

  constructor(private readonly options: EngineOptions) {}

  get fenceCount(): number {
    return this.fences.size;
  }

  /** Everyone's last fix is held against those that are new or changed. */
  setFences(all: Geofence[]): void {
    const before = this.fences;
    this.fences = new FenceSet(all, before);
    for (const track of this.tracks.values()) {
      this.review(track, (fence) => fence !== before.get(fence.settings.id));
    }
  }

  /** Call when an entity's tags or fixed position may have changed. */
  checkProfile(entity: string): void {
    const track = this.tracks.get(entity);
    if (track && track.profile !== signatureOf(this.profileOf(entity))) this.review(track, () => true);
  }

  observe(entity: string, position: Position): void {
    const profile = this.profileOf(entity);
    const fix = fixOf(position, profile);
    const track = this.tracks.get(entity);
    if (!track) return this.begin(entity, fix, profile);
    if (track.profile !== signatureOf(profile)) this.review(track, () => true);

    const { fix: last, stray } = track;
    if (fix.id === last.id || fix.id === stray?.id) return;
    if (fix.time < last.time) {
      // A fix from the future, left by a wrong clock, must not make all that follow it late.
      if (last.time <= this.options.now() + HOUR) return;
      this.turnClockBack(track, fix.time);
    }
    const possible = isPossible(last, fix);
    // A drone may send no second fix to bear this one out.
    if (!possible && !isDrone(entity) && !(stray && isPossible(stray, fix))) {
      track.stray = fix;
      return this.options.onJump();
    }

    const update = new Update(track, this.options.now());
    for (const [fence, presence] of this.presencesOf(track)) update.advance(fence, presence, fix.time);
    track.fix = fix;
    track.stray = undefined;
    track.clockOffset = fix.time - this.options.monotonic();
    this.tracks.delete(entity);
    this.tracks.set(entity, track);
    const leg = possible ? Leg.between(last, fix) : undefined;
    judgeMove(update, this.fencesFor(track, profile, leg), leg);
    this.finish(update);
  }

  /** Carries out the delays, dwells and schedules that have fallen due. */
  tick(): void {
    const now = this.options.now();
    for (const track of this.drones) if (this.isLost(track, now)) this.forget(track.entity);
    for (const track of this.waiting) {
      const update = new Update(track, now);
      const clock = this.clockOf(track);
      for (const [fence, presence] of this.presencesOf(track)) {
        update.advance(fence, presence, clock);
        update.followSchedule(fence, presence, clock - track.fix.time < QUIET_MS ? clock : now);
      }
      if (update.mustSave) this.finish(update);
    }
  }

  forget(entity: string): void {
    const track = this.tracks.get(entity);
    if (!track) return;
    const update = new Update(track, this.options.now());
    for (const fenceId of track.presences.keys()) update.drop(fenceId);
    this.tracks.delete(entity);
    this.drones.delete(track);
    update.mustSave = true;
    this.finish(update);
  }

  isInside(fenceId: string, entity: string): boolean {
    return this.tracks.get(entity)?.presences.get(fenceId)?.stay?.since !== undefined;
  }

  occupants(): Occupant[] {
    const occupants: Occupant[] = [];
    for (const { entity, presences } of this.tracks.values()) {
      for (const [fenceId, { stay }] of presences) {
        if (stay?.since !== undefined) occupants.push({ fenceId, entity, since: stay.since });
      }
    }
    return occupants;
  }

  /** The entities whose clock matters, since something is due by it. */
  waitingEntities(): string[] {
    return [...this.waiting].map(({ entity }) => entity);
  }

  save(entity: string): SavedTrack | undefined {
    const track = this.tracks.get(entity);
    if (!track) return undefined;
    const { fix, stray, profile, presences } = track;
    return { entity, fix, stray, profile, clock: this.clockOf(track), presences: [...presences] };
  }

  /** Takes up where another engine stopped. The fences may have changed since. */
  restore(saved: SavedTrack[], fences: Geofence[]): void {
    for (const { clock, presences, ...rest } of saved.toSorted((a, b) => a.fix.time - b.fix.time)) {
      const clockOffset = clock - this.options.monotonic();
      this.admit({ ...rest, clockOffset, presences: new Map(presences) });
    }
    this.setFences(fences);
  }

  private begin(entity: string, fix: Fix, profile: Profile): void {
    if (isDrone(entity) && this.drones.size >= MAX_DRONES)
      this.forget(this.drones.values().next().value!.entity);
    if (this.tracks.size >= MAX_ENTITIES) this.forget(this.tracks.keys().next().value!);
    const clockOffset = fix.time - this.options.monotonic();
    const track: Track = { entity, fix, clockOffset, profile: signatureOf(profile), presences: new Map() };
    this.admit(track);
    const update = new Update(track, this.options.now());
    judgeAfresh(update, this.fencesFor(track, profile), fix.id, fix.time);
    this.finish(update);
  }

  private admit(track: Track): void {
    this.tracks.set(track.entity, track);
    if (isDrone(track.entity)) this.drones.add(track);
  }

  /** The fix may be newer than what the store knows, or the store may know nothing. */
  private isLost({ entity, fix }: Track, now: number): boolean {
    const lostAt = this.options.lostAt?.(entity) ?? -Infinity;
    return now >= (lostAt >= fix.time ? lostAt : fix.time + DRONE_TIMEOUT_MS);
  }

  private review(track: Track, isAffected: (fence: Fence) => boolean): void {
    const now = this.options.now();
    const update = new Update(track, now);
    const profile = this.profileOf(track.entity);
    update.mustSave = track.profile !== signatureOf(profile);
    track.profile = signatureOf(profile);
    track.fix = fixOf(track.fix, profile);
    for (const id of track.presences.keys()) {
      const fence = this.fences.get(id);
      if (!fence || !this.applies(fence, track, profile)) update.drop(id);
    }
    judgeAfresh(update, this.fencesFor(track, profile).filter(isAffected), `${track.fix.id} ${now}`, now);
    if (update.mustSave) this.finish(update);
    else this.noteWaiting(track);
  }

  private turnClockBack(track: Track, time: number): void {
    for (const presence of track.presences.values()) {
      presence.doubt = undefined;
      presence.changedAt = Math.min(presence.changedAt, time);
      if (presence.stay?.since !== undefined) presence.stay.since = Math.min(presence.stay.since, time);
    }
  }

  private finish(update: Update): void {
    this.noteWaiting(update.track);
    this.options.onUpdate(update);
  }

  private noteWaiting(track: Track): void {
    if (this.presencesOf(track).some((each) => isWaiting(...each))) this.waiting.add(track);
    else this.waiting.delete(track);
  }

  /** Those that it is inside come first, so that exits do. */
  private presencesOf({ presences }: Track): [Fence, Presence][] {
    return [...presences]
      .sort(([, a], [, b]) => Number(!a.stay) - Number(!b.stay))
      .map(([id, presence]) => [this.fences.get(id)!, presence]);
  }

  private fencesFor(track: Track, profile: Profile, leg?: Leg): Fence[] {
    return fencesAround(track, this.fences, leg).filter((fence) => this.applies(fence, track, profile));
  }

  private applies({ settings: { appliesTo } }: Fence, { entity }: Track, { tags = [] }: Profile): boolean {
    if (isFriendlyDrone(entity, tags)) return false;
    return !appliesTo || matchesFilter(appliesTo, entity, () => tags);
  }

  private profileOf(entity: string): Profile {
    return this.options.profileOf(entity) ?? {};
  }

  private clockOf({ clockOffset }: Track): number {
    return Math.round(this.options.monotonic() + clockOffset);
  }
}
