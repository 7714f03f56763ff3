// Turns what reaches the cloud node into notifications.
import { COMMAND_SENT_EVENT, DELETED_EVENT } from '../../features/entities/activity.js';
import type { Site } from '../../features/site.js';
import { AlarmChange } from '../../model/alarm.js';
import type { CLOUD_EVENTS } from '../../model/cloud.js';
import { completeObservation } from '../../model/draft.js';
import { OFFLINE_EVENT, ONLINE_EVENT } from '../../model/entity-state.js';
import { InputError } from '../../model/errors.js';
import type { Event, Observation } from '../../model/observation.js';
import {
  ALL_RESTRICTIONS,
  mayLeave,
  type Restrictions,
  restrictionsOf,
  UNRESTRICTED,
} from '../../model/restrictions.js';
import { checker } from '../../model/schema.js';
import { contactsOf } from '../../model/shared-state.js';
import { isFields } from './read-message.js';
import { positionOf, sharedEntity, timestampOf } from './sharing.js';

export interface CloudEvent {
  /** The same on a replay. */
  key: string;
  method: keyof typeof CLOUD_EVENTS;
  params: object;
  restrictions: Restrictions;
}

type Content = Pick<CloudEvent, 'method' | 'params'>;

const checkChange = checker(AlarmChange);

function contentOfEvent(
  { name, data, entity }: Event,
  site: Site,
  waived: Restrictions,
): Content | undefined {
  if (name === DELETED_EVENT) return { method: 'device.deleted', params: { deviceName: data?.name ?? null } };
  const { name: deviceName = null, model: deviceType = null } = sharedEntity(site, entity!, waived) ?? {};
  if (name === COMMAND_SENT_EVENT)
    return { method: 'device.commandSent', params: { deviceName, command: data?.command ?? null } };
  if (name !== ONLINE_EVENT && name !== OFFLINE_EVENT) return undefined;
  const status = name === ONLINE_EVENT ? 'online' : 'offline';
  return { method: 'device.statusChanged', params: { deviceName, deviceType, status } };
}

function contentOf(observation: Observation, site: Site, waived: Restrictions): Content | undefined {
  switch (observation.kind) {
    case 'reading':
      return { method: 'device.stateChanged', params: { state: observation.values } };
    case 'position':
      return { method: 'device.stateChanged', params: { state: {}, position: positionOf(observation) } };
    case 'event':
      return contentOfEvent(observation, site, waived);
    default:
      return undefined;
  }
}

function fromObservation(observation: Observation, site: Site, waived: Restrictions): CloudEvent | undefined {
  const { id, entity: deviceId, time, source } = observation;
  const content = deviceId === undefined ? undefined : contentOf(observation, site, waived);
  return (
    content && {
      key: `${deviceId} ${id}`,
      method: content.method,
      params: { deviceId, ...content.params, timestamp: timestampOf(time) },
      restrictions: restrictionsOf(source),
    }
  );
}

/** An alarm's `data` never goes: it has the device's last position, by whatever channel that came. */
function fromAlarm({ id, change, time, alarm }: AlarmChange, site: Site, waived: Restrictions): CloudEvent {
  const { entity: deviceId = null, level, rule, active, acknowledged, raisedAt } = alarm;
  const record = deviceId === null ? undefined : site.store.entities.recordOf(deviceId);
  const contacts = record ? contactsOf(record).all : [UNRESTRICTED];
  const shared = contacts.filter((restrictions) => mayLeave(restrictions, waived));
  // A rule's message may quote the device's name and position.
  const message = rule && shared.length < contacts.length ? rule.name : alarm.message;
  const deviceName = (deviceId && sharedEntity(site, deviceId, waived)?.name) ?? null;
  return {
    key: id,
    method: 'alarm.changed',
    params: {
      ...{ change, deviceId, deviceName, timestamp: timestampOf(time) },
      alarm: {
        id: alarm.id,
        level,
        message,
        rule: rule?.name,
        active,
        acknowledged,
        raisedAt: timestampOf(raisedAt),
      },
    },
    // An alarm does not say which of the two restrictions made it private.
    restrictions: alarm.private ? ALL_RESTRICTIONS : (shared[0] ?? ALL_RESTRICTIONS),
  };
}

/** Undefined for an observation that no channel carries. `key` names the log entry that the payload came from. */
export function eventOf(
  payload: unknown,
  key: string | undefined,
  site: Site,
  waived: Restrictions,
): CloudEvent | undefined {
  if (isFields(payload) && 'change' in payload)
    return fromAlarm(checkChange(payload, 'msg.payload'), site, waived);
  if (!isFields(payload) || !('kind' in payload))
    throw new InputError('invalid', 'msg.payload must be an observation or an alarm change');
  const origin = { time: Date.now(), key, source: { protocol: 'flow' } };
  return fromObservation(completeObservation(payload, origin, 'msg.payload'), site, waived);
}
