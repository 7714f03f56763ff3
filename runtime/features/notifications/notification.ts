// Turns what reaches a notify node into the one form that every channel sends.
import { hash, randomUUID } from 'node:crypto';
import { AlarmChange } from '../../model/alarm.js';
import { completeObservation } from '../../model/draft.js';
import { InputError } from '../../model/errors.js';
import { checkDepth } from '../../model/limits.js';
import type { Level, Observation } from '../../model/observation.js';
import { checker } from '../../model/schema.js';
import { clip } from './clip.js';

export interface Notification {
  /** The same on every attempt and replay. */
  id: string;
  /** `alarm.<change>`, `observation.<kind>`, `text` or `test`. */
  type: string;
  time: number;
  /** One line. */
  title: string;
  message: string;
  level?: Level;
  entity?: string;
  entityName?: string;
  change?: AlarmChange;
  observation?: Observation;
}

export interface InputContext {
  /** Names the log entry that the input was made from, so that a replay of plain text gets the same id. */
  key?: string;
  nameOf(this: void, entity: string): string | undefined;
}

const MAX_TITLE_BYTES = 200;
const MAX_MESSAGE_BYTES = 16 * 1024;

const HEADINGS: Record<AlarmChange['change'], string> = {
  raised: 'Alarm',
  cleared: 'Cleared',
  lapsed: 'Ended',
  acknowledged: 'Acknowledged',
  shelved: 'Shelved',
  unshelved: 'Off the shelf',
  reminded: 'Reminder',
  escalated: 'Escalated',
};

const checkChange = checker(AlarmChange);

const hexDigest = (text: string): string => hash('sha256', text).slice(0, 20);
const idOf = (key: string): string => `msg_${hexDigest(key)}`;
const joined = (parts: (string | undefined)[], glue: string): string => parts.filter(Boolean).join(glue);
const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** The ids of an alarm's notifications start alike, which is how its all-clear finds that one was sent. */
export function idPrefixOf({ alarm }: AlarmChange): string {
  return idOf(`alarm ${alarm.id}`);
}

export function isAllClear(change?: AlarmChange): change is AlarmChange {
  return change?.change === 'cleared' || change?.change === 'lapsed';
}

function listed(values: object = {}, units: Record<string, string> = {}): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const text = typeof value === 'string' ? value : JSON.stringify(value);
      return joined([`${name}:`, text, Object.hasOwn(units, name) ? units[name] : undefined], ' ');
    })
    .join('\n');
}

function detailsOf(observation: Observation): string {
  switch (observation.kind) {
    case 'message':
      return observation.text;
    case 'reading':
      return listed(observation.values, observation.units);
    case 'event':
      return listed(observation.data);
    case 'position':
      return `${observation.lat.toFixed(5)}, ${observation.lon.toFixed(5)}`;
    case 'sighting':
      return listed({ receiver: observation.receiver, rssi: observation.rssi }, { rssi: 'dBm' });
    case 'identity':
      return listed({ name: observation.name, model: observation.model, firmware: observation.firmware });
  }
}

/** `tamper.detected` reads "tamper detected", and `attack.deauth` "attack: deauth". */
const inWords = (event: string): string => event.replace(/^attack\./, 'attack: ').replace(/[._]/g, ' ');

/** An event rule's message has the event's name first, or after the device's. */
function readable({ message, data }: AlarmChange['alarm']): string {
  const event = data?.condition === 'event' ? data.event : undefined;
  if (typeof event !== 'string') return message;
  const lead = message.startsWith(event) ? '' : ': ';
  return message.replace(lead + event, () => lead + inWords(event));
}

function fromChange(change: AlarmChange, { nameOf }: InputContext): Notification {
  const { level, entity, rule, key, data } = change.alarm;
  checkDepth(data);
  const message = readable(change.alarm);
  const entityName = change.alarm.entityName ?? (entity && nameOf(entity));
  const about = joined([rule?.name, entityName ?? entity], ', ') || message || key;
  const remark = joined([change.by && `${HEADINGS[change.change]} by ${change.by}`, change.note], ': ');
  return {
    id: idPrefixOf(change) + hexDigest(change.id),
    type: `alarm.${change.change}`,
    time: change.time,
    title: `${HEADINGS[change.change]}: ${about}`,
    message: joined([message, remark], '\n'),
    ...{ level, entity, entityName, change },
  };
}

function fromObservation(observation: Observation, { nameOf }: InputContext): Notification {
  const { id, kind, time, entity } = observation;
  const entityName = entity && nameOf(entity);
  const event = kind === 'event' ? observation : undefined;
  return {
    id: idOf(`observation ${id}`),
    type: `observation.${kind}`,
    title: joined([entityName ?? entity, event?.name ?? kind], ': '),
    message: detailsOf(observation),
    ...{ time, level: event?.level, entity, entityName, observation },
  };
}

function read(payload: unknown, context: InputContext): Notification {
  const { key = randomUUID() } = context;
  const time = Date.now();
  if (typeof payload === 'string' && oneLine(payload)) {
    const title = payload.split('\n').find(oneLine)!;
    return { id: idOf(`text ${key} ${payload}`), type: 'text', time, title, message: payload };
  }
  if (typeof payload === 'object' && payload !== null) {
    if ('change' in payload) return fromChange(checkChange(payload, 'msg.payload'), context);
    if ('kind' in payload) {
      const origin = { time, key, source: { protocol: 'flow' } };
      return fromObservation(completeObservation(payload, origin, 'msg.payload'), context);
    }
  }
  throw new InputError('invalid', 'msg.payload must be an alarm change, an observation or some text');
}

export function notificationOf(payload: unknown, context: InputContext): Notification {
  const notification = read(payload, context);
  const title = clip(oneLine(notification.title), MAX_TITLE_BYTES);
  return { ...notification, title, message: clip(notification.message || title, MAX_MESSAGE_BYTES) };
}

export function testNotification(): Notification {
  return {
    id: idOf(randomUUID()),
    type: 'test',
    time: Date.now(),
    title: 'Test from Fieldstation',
    message: 'Notifications reach this destination.',
  };
}
