// What may be told of an entity outside the site.
import { type EntityState, toEntity } from './entity-state.js';
import type { Entity, Profile } from './entity.js';
import { mayLeave, type Restrictions } from './restrictions.js';

/** An entity as it was last stored. */
export interface EntityRecord {
  id: string;
  state: EntityState;
  profile: Profile;
}

/** The restrictions under which it has been heard: the fewest first, and `latest` for the last time. */
export function contactsOf({ state: { heardAt = [] } }: EntityRecord): {
  all: Restrictions[];
  latest: Restrictions;
} {
  const all = [...heardAt.keys()].filter((restrictions) => heardAt[restrictions] != null);
  return { all, latest: heardAt.indexOf(Math.max(...all.map((each) => heardAt[each]!))) };
}

/** Without the parts whose latest value is restricted. Undefined if everything that was ever heard of it is. */
export function sharedView(record: EntityRecord, waived: Restrictions): Entity | undefined {
  const { id, state, profile } = record;
  const contacts = contactsOf(record).all.filter((restrictions) => mayLeave(restrictions, waived));
  if (contacts.length === 0) return undefined;
  const metrics = Object.entries(state.metrics).filter(([, metric]) => mayLeave(metric[3], waived));
  const shared: EntityState = {
    firstSeen: state.firstSeen,
    lastSeen: Math.max(...contacts.map((restrictions) => state.heardAt![restrictions]!)) || undefined,
    offlineSince: state.offlineSince,
    gapsMs: state.gapsMs,
    identity: mayLeave(state.identityRestrictions, waived) ? state.identity : undefined,
    fix: mayLeave(state.fixRestrictions, waived) ? state.fix : undefined,
    metrics: Object.fromEntries(metrics),
  };
  return toEntity(id, shared, profile, Date.now());
}
