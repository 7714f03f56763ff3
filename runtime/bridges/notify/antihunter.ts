// The webhook of AntiHunter's command centre, for receivers that were written for it.
import { createHmac } from 'node:crypto';
import type { Notification } from '../../features/notifications/notification.js';
import { namespaceOf } from '../../model/observation.js';
import type { Post } from './http.js';

type Facts = Record<string, unknown>;

const DATA = 'message matchedCriteria mac nodeId nodeName ssid channel rssi lat lon siteId timestamp';
const ALERT = 'matchedCriteria type deviceName channel rssi lat lon nodeLat nodeLon raw';

const nativeId = (entity: unknown): string | undefined =>
  typeof entity === 'string' ? entity.slice(entity.indexOf(':') + 1) : undefined;

/** A member that is unknown is null, not absent. */
const pick = (names: string, facts: Facts): Facts =>
  Object.fromEntries(names.split(' ').map((name) => [name, facts[name] ?? null]));

function eventOf({
  type,
  change,
  observation,
  entity = '',
}: Notification): [string, string, members: string] {
  if (type === 'test') return ['webhook.test', 'ALERT_TRIGGERED', ALERT];
  if (change) {
    // AntiHunter knows no other change, and its receivers must not take an all-clear for a new alert.
    const name = change.change === 'raised' ? 'triggered' : change.change;
    return [`alert.${name}`, `ALERT_${name.toUpperCase()}`, ALERT];
  }
  const kind = observation?.kind;
  if (kind === 'sighting') return ['event.target', 'TARGET_DETECTED', 'type name raw tracking'];
  if (kind === 'position' && namespaceOf(entity) === 'drone') {
    return [
      'drone.telemetry',
      'DRONE_TELEMETRY',
      'droneId mac altitude speed operatorLat operatorLon rssi raw',
    ];
  }
  if (kind === 'position' || kind === 'reading' || kind === 'identity') {
    return ['node.telemetry', 'NODE_TELEMETRY', 'raw lastMessage temperatureC temperatureF'];
  }
  return ['node.alert', 'NODE_ALERT', 'raw data category'];
}

function factsOf({ change, observation, entity, entityName, message, time }: Notification): Facts {
  const given: Facts = {
    ...(observation?.kind === 'event' && observation.data),
    ...observation,
    ...change?.alarm.data,
  };
  const celsius = observation?.kind === 'reading' ? observation.values.temperature : undefined;
  return {
    matchedCriteria: [],
    mac: entity && namespaceOf(entity) === 'mac' ? nativeId(entity) : undefined,
    ...given,
    message,
    timestamp: new Date(time).toISOString(),
    siteId: observation?.source.site,
    // For a detection, the node is the one that heard it.
    nodeId: nativeId(given.receiver ?? entity),
    nodeName: given.receiver ? undefined : entityName,
    name: entityName,
    deviceName: given.ssid ?? entityName,
    category: given.name,
    droneId: nativeId(entity),
    altitude: given.altitudeM,
    speed: given.speedMps,
    ...(typeof celsius === 'number' && { temperatureC: celsius, temperatureF: (celsius * 9) / 5 + 32 }),
  };
}

export function antiHunterRequest(
  notification: Notification,
  secret: string,
): Pick<Post, 'body' | 'headers'> {
  const [event, eventType, members] = eventOf(notification);
  const facts = factsOf(notification);
  const alarm = notification.change?.alarm;
  const rule = alarm?.rule ? { ...alarm.rule, severity: alarm.level.toUpperCase() } : null;
  const body = JSON.stringify({
    event,
    eventType,
    rule,
    data: pick(DATA, facts),
    payload: pick(members, facts),
  });
  return {
    body,
    headers: {
      'x-webhook-id': notification.id,
      'x-webhook-event': event,
      ...(secret && { 'x-webhook-signature': createHmac('sha256', secret).update(body).digest('hex') }),
    },
  };
}
