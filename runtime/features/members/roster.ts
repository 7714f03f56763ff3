import { type CloudUser, type IdentityMessage, MAX_MEMBERS } from '../../model/api/members.js';
import { InputError } from '../../model/errors.js';

/** All that the cloud has said about the station and its people. */
export interface Roster {
  stationName?: string;
  users: CloudUser[];
}

const find = ({ users }: Roster, id: string): CloudUser | undefined =>
  users.find(({ cloudUserId }) => cloudUserId === id);

function known(roster: Roster, id: string): CloudUser {
  const user = find(roster, id);
  if (!user) throw new InputError('not_found', `There is no member ${JSON.stringify(id)}`);
  return user;
}

/** Only the fields that we know are kept. A hash that is left out stays as it was. */
function merged(
  roster: Roster,
  { cloudUserId, email, name, role, stationPasswordHash }: CloudUser,
): CloudUser {
  if (stationPasswordHash === undefined) stationPasswordHash = find(roster, cloudUserId)?.stationPasswordHash;
  return { cloudUserId, email, name, role, stationPasswordHash };
}

function withUser(roster: Roster, user: CloudUser): Roster {
  const before = find(roster, user.cloudUserId);
  if (!before && roster.users.length >= MAX_MEMBERS)
    throw new InputError('limit_reached', `A station keeps at most ${MAX_MEMBERS} members`);
  const after = merged(roster, user);
  const users = before ? roster.users.with(roster.users.indexOf(before), after) : [...roster.users, after];
  return { ...roster, users };
}

export function rosterAfter(roster: Roster, message: IdentityMessage): Roster {
  switch (message.type) {
    case 'identity_sync': {
      // Whoever it leaves out is gone: their removal may have come while the station was offline.
      const byId = new Map(message.users.map((user) => [user.cloudUserId, merged(roster, user)]));
      const owner = byId.get(message.ownerId ?? '');
      if (owner) owner.role = 'owner';
      return { stationName: message.stationName ?? roster.stationName, users: [...byId.values()] };
    }
    case 'station_renamed':
      return { ...roster, stationName: message.name };
    case 'member_added':
      return withUser(roster, message.user);
    case 'member_updated':
      known(roster, message.user.cloudUserId);
      return withUser(roster, message.user);
    case 'member_removed':
      return { ...roster, users: roster.users.filter((user) => user.cloudUserId !== message.cloudUserId) };
    case 'station_password_changed': {
      const { cloudUserId, stationPasswordHash } = message;
      return withUser(roster, { ...known(roster, cloudUserId), stationPasswordHash });
    }
  }
}
