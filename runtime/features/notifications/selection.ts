import { Type } from '@sinclair/typebox';
import { CHANGES } from '../../model/alarm.js';
import { splitList } from '../../model/entity-filter.js';
import { KINDS, LEVELS } from '../../model/observation.js';
import { checker, OneOf, settingsReader } from '../../model/schema.js';
import { isAllClear, type Notification } from './notification.js';

/** `follow` is for an all-clear below the level: it goes out only if something of its alarm did. */
export type Verdict = 'send' | 'follow' | 'skip';

const readSettings = settingsReader(
  Type.Object({
    changes: Type.String({ default: 'raised,cleared,reminded,escalated,unshelved' }),
    minLevel: OneOf(LEVELS, { default: 'info' }),
    kinds: Type.String({ default: KINDS.join() }),
    events: Type.String({ default: '*' }),
    includePrivate: Type.Boolean({ default: true }),
  }),
);
const checkChanges = checker(Type.Array(OneOf(CHANGES)));
const checkKinds = checker(Type.Array(OneOf(KINDS)));

function isPrivate({ change, observation }: Notification): boolean {
  return !!(change?.alarm.private || observation?.source.private || observation?.source.okToMqtt === false);
}

/** Reads from a node's form what its destination wants. */
export function readSelection(form: object): (notification: Notification) => Verdict {
  const settings = readSettings(form);
  const changes = checkChanges(splitList(settings.changes), 'setting.changes');
  const kinds = checkKinds(splitList(settings.kinds), 'setting.kinds');
  const events = splitList(settings.events);
  const wantsEvent = (name: string): boolean =>
    events.some((wanted) => (wanted.endsWith('*') ? name.startsWith(wanted.slice(0, -1)) : name === wanted));

  return (notification) => {
    const { change, observation, level } = notification;
    if (!settings.includePrivate && isPrivate(notification)) return 'skip';
    if (change && !changes.includes(change.change)) return 'skip';
    if (observation && !kinds.includes(observation.kind)) return 'skip';
    if (observation?.kind === 'event' && !wantsEvent(observation.name)) return 'skip';
    if (!level || LEVELS.indexOf(level) >= LEVELS.indexOf(settings.minLevel)) return 'send';
    return isAllClear(change) ? 'follow' : 'skip';
  };
}
