// The commands of a search. What goes wrong with them is noted, and the tracker goes on with what is heard anyway.
import type { User } from '../../model/api/accounts.js';
import { everyoneOn, type Issuer } from '../../model/command.js';
import { messageOf } from '../../model/errors.js';
import { namespaceOf } from '../../model/observation.js';
import type { Search, SearchRequest } from '../../model/target.js';
import type { Site } from '../site.js';
import { chooseCoordinator } from './coordinator.js';

const DETECTORS = 'antihunter';

const issuerOf = (user?: User): Issuer => ({ via: 'api', ...(user && { user: user.username }) });

/** Whether they may be measuring for it now. They can for only one at a time. */
export function holdsDetectors({ coordinator, endsAt, hindrances }: Search): boolean {
  const failed = hindrances.some(({ code, detector }) => detector === coordinator && code !== 'silent');
  return coordinator !== undefined && !failed && Date.now() < endsAt;
}

export async function startDetectors(
  { commands, store: { entities } }: Site,
  { id, mac, search }: { id: string; mac: string; search: Search },
  { forS, environment }: SearchRequest,
  user?: User,
): Promise<void> {
  const ids = entities.ids().filter((each) => namespaceOf(each) === DETECTORS);
  const detectors = ids.map((each) => entities.get(each)!);
  const entity = chooseCoordinator(detectors, entities.get(id), Date.now())?.id;
  if (!entity) return void search.hindrances.push({ code: 'no_detectors' });
  try {
    const params = { mac, seconds: forS, ...(environment && { environment }) };
    const command = await commands.issue({ entity, name: 'TRIANGULATE_START', params }, issuerOf(user), user);
    search.coordinator = entity;
    search.commandId = command.id;
  } catch (error) {
    search.hindrances.push({ code: 'unreachable', detail: messageOf(error) });
  }
}

export async function stopDetectors({ commands }: Site, search: Search, user?: User): Promise<void> {
  const start = search.commandId && (await commands.get(search.commandId));
  if (!start) return;
  try {
    if (start.closedAt === undefined)
      await commands.cancel(start.id, user?.username ?? 'the end of its search');
    if (start.attempts === 0 || !holdsDetectors(search)) return;
    // To all, since one that goes on measuring holds back its tamper alerts.
    const stop = { entity: everyoneOn(DETECTORS), name: 'TRIANGULATE_STOP', link: start.link };
    await commands.issue(stop, issuerOf(user), user);
  } catch (error) {
    search.hindrances.push({ code: 'unreachable', detail: messageOf(error) });
  }
}
