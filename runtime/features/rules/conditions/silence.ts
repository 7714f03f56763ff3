import { isDrone } from '../../../model/drone.js';
import { OFFLINE_EVENT } from '../../../model/entity-state.js';
import type { Entity } from '../../../model/entity.js';
import { SECOND } from '../../../model/time.js';
import type { Context, Detector, Finding, When } from '../detector.js';
import { durationText } from '../template.js';
import { isAboutSource, MuteSources } from './mute-source.js';

/** A device whose period, tags or source have changed is looked at again within this time. */
const RECHECK_MS = 10 * SECOND;
const GROUP = 'group';

interface Member {
  /** `excused`: overdue, but the gateway could not have heard it. */
  state: 'heard' | 'excused' | 'silent';
  lastSeen?: number;
  link?: string;
  limitMs: number;
  /** Monotonic: when `lastSeen` was found to have changed, and when to look again. */
  noticedAt: number;
  dueAt: number;
}

/** It has said so itself, by a last will, before its silence could tell. */
const hasLeft = ({ offlineSince, offlineAt }: Entity): boolean => offlineSince === offlineAt;

/** Reads the stored entities, each only when it falls due, so an observation costs next to nothing. */
export function silence({ of, afterS }: When<'silence'>, { signals, world, covers }: Context): Detector {
  const { clocks, uptime, entities } = world;
  /** No larger than the store's table of entities. */
  const members = new Map<string, Member>();
  const muteSources = new MuteSources({ signals, world });
  let groupChanged = true;

  function assess(entity: Entity, lastSeen: number, before: Member | undefined): Member {
    const now = clocks.monotonic();
    const limitMs = afterS === undefined ? entity.offlineAt! - lastSeen : Math.round(afterS * SECOND);
    const noticedAt = before?.lastSeen === lastSeen ? before.noticedAt : now;
    const isAhead = lastSeen > clocks.wall();
    const quietLeftMs = limitMs - (isAhead ? now - noticedAt : clocks.wall() - lastSeen);
    // After an outage of its source, a device has time for two reports.
    const linkLeftMs =
      Math.max(RECHECK_MS / 2, Math.min(limitMs, 2 * entity.periodMs)) - uptime.linkMs(entity.lastLink);
    const leftMs = Math.max(quietLeftMs, limitMs - uptime.steadyMs(), linkLeftMs);
    // A contact that lies ahead of the clock may be old, unless it has only just come in.
    const isNews =
      before?.lastSeen !== undefined && (before.lastSeen !== lastSeen || before.state === 'heard');
    const state = leftMs <= 0 ? 'silent' : quietLeftMs > 0 && (!isAhead || isNews) ? 'heard' : 'excused';
    return {
      state,
      lastSeen,
      link: entity.lastLink,
      limitMs,
      noticedAt,
      dueAt: leftMs <= 0 ? Infinity : now + leftMs,
    };
  }

  function findingOf(subject: string, template: string, { lastSeen = 0, limitMs }: Member): Finding {
    const data = { lastSeen, duration: durationText(limitMs) };
    return {
      subject,
      time: Math.min(lastSeen + limitMs, clocks.wall()),
      cause: String(lastSeen),
      template,
      data,
    };
  }

  function judge(id: string): void {
    groupChanged = true;
    // Drones come and go.
    const entity = covers(id) && !isDrone(id) ? entities.get(id) : undefined;
    if (!entity || entity.lastSeen === null || (entity.hidden && signals.isHidden(id)))
      return void members.delete(id);
    const member = assess(entity, entity.lastSeen, members.get(id));
    const isGone = afterS === undefined && hasLeft(entity);
    if (isGone) Object.assign(member, { state: 'silent', dueAt: Infinity });
    const countPeers = (): number =>
      [...members.values()].filter(({ link, state }) => link === member.link && state !== 'silent').length;
    const hasOwnAlarm = signals.get(id) !== undefined;
    if (
      member.state === 'silent' &&
      of === 'each' &&
      !hasOwnAlarm &&
      !isGone &&
      muteSources.takesBlame(member.link, member.limitMs, countPeers)
    ) {
      Object.assign(member, { state: 'excused', dueAt: clocks.monotonic() + RECHECK_MS });
    }
    members.set(id, member);
    if (member.state === 'heard') signals.release(of === 'all' ? GROUP : id, entity.lastSeen);
    if (member.state === 'silent' && of === 'each') {
      const template = isGone ? '{name} has gone offline' : '{name} has been silent for over {duration}';
      signals.hold({ ...findingOf(id, template, member), entity: id });
    }
  }

  function judgeGroup(): void {
    groupChanged = false;
    const all = [...members.values()];
    if (all.length === 0) return signals.release(GROUP);
    if (all.some(({ state }) => state !== 'silent')) return;
    const endOf = ({ lastSeen = 0, limitMs }: Member): number => lastSeen + limitMs;
    const last = all.reduce((a, b) => (endOf(a) > endOf(b) ? a : b));
    signals.hold(findingOf(GROUP, '{rule}: no device has been heard for over {duration}', last));
  }

  return {
    keeps: ({ entity, subject }) =>
      entity === undefined
        ? (of === 'each') === isAboutSource(subject)
        : of === 'each' && !!entities.get(entity),
    start: () => entities.ids().forEach(judge),
    kinds: ['event'],
    observe(observation) {
      const { entity } = observation;
      if (entity && observation.kind === 'event' && observation.name === OFFLINE_EVENT) judge(entity);
    },
    touch(id) {
      const member = members.get(id);
      if (member?.state === 'heard') member.dueAt = Math.min(member.dueAt, clocks.monotonic() + RECHECK_MS);
      else judge(id);
    },
    tick() {
      const now = clocks.monotonic();
      muteSources.tick();
      members.forEach(({ dueAt }, id) => dueAt <= now && judge(id));
      if (of === 'all' && groupChanged) judgeGroup();
    },
    forget: judge,
  };
}
