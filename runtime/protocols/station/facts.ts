// What a device's message adds up to, given what it said before.
import { OFFLINE_EVENT, ONLINE_EVENT } from '../../model/entity-state.js';
import type { Event, Identity, Json, Reading } from '../../model/observation.js';
import { canBeDerived, type DeviceMemory } from './device-memory.js';
import { unitsOf } from './device-types.js';
import { isLastWill, type MessageOf, type StationMessage } from './parse.js';

type Body<Whole> = Omit<Whole, 'id' | 'entity' | 'time' | 'source'>;
export type Fact = Body<Event> | Body<Identity> | Body<Reading>;

const MAX_EXTRA_ATTRIBUTES = 32;

const event = (name: string, data: Record<string, Json>): Fact => ({
  kind: 'event',
  name,
  level: 'info',
  data,
});

export function offlineFact(cause: 'last_will' | 'silence'): Fact {
  return { kind: 'event', name: OFFLINE_EVENT, level: 'notice', data: { cause }, secondHand: true };
}

function identityOf({ stationId, body }: MessageOf<'handshake'>): Fact {
  const { type, firmwareVersion, chip, kit_tag: kitTag, ...more } = body;
  const extras = Object.entries(more).slice(0, MAX_EXTRA_ATTRIBUTES) as [string, Json][];
  return {
    kind: 'identity',
    ...(type && { model: type }),
    ...(firmwareVersion && { firmware: firmwareVersion }),
    // Attributes are merged, so a device that has left its kit must say so.
    attributes: { ...Object.fromEntries(extras), stationId, ...(chip && { chip }), kitTag: kitTag || null },
  };
}

const actionOf = ({ body }: MessageOf<'event'>): string => body.data?.action ?? body.event;

function eventOf(message: MessageOf<'event'>): Fact {
  const { action, ...more } = message.body.data ?? {};
  const name = actionOf(message);
  const by = message.body.event === 'user_event' ? 'user' : 'device';
  // Names with a dot are the gateway's own, such as `geofence.enter`, and no device may pass for it.
  return event(name.includes('.') ? `station.${name}` : name, { ...more, by });
}

/** What the message says by itself. A heartbeat is an identity that only proves the device alive. */
function statedBy(message: StationMessage, { type }: DeviceMemory): Fact {
  if (message.suffix === 'handshake') return identityOf(message);
  if (message.suffix === 'event') return eventOf(message);
  if (message.suffix !== 'state') return { kind: 'identity' };
  const units = unitsOf(type, Object.keys(message.body.state));
  return { kind: 'reading', values: message.body.state, ...(units && { units }) };
}

function changesIn({ body }: MessageOf<'state'>, device: DeviceMemory, time: number): Fact[] {
  return Object.entries(body.state).flatMap(([key, value]) => {
    const { transition, action } = device.noteValue(key, value, time);
    return [
      ...(transition ? [event('state.changed', transition)] : []),
      ...(action ? [event(action, { by: 'state' })] : []),
    ];
  });
}

/** Also brings `device` up to date. */
export function factsOf(message: StationMessage, device: DeviceMemory, time: number): Fact[] {
  const { online: wasOnline, stationId } = device;
  device.online = !isLastWill(message);
  device.heardAt = time;
  if (!device.online) return wasOnline ? [offlineFact('last_will')] : [];

  const isEcho = message.suffix === 'event' && !device.noteAction(actionOf(message), time);
  const facts = isEcho ? [] : [statedBy(message, device)];
  device.stationId = message.stationId;
  if (message.suffix === 'handshake') {
    device.type = message.body.type || device.type;
    device.firmware = message.body.firmwareVersion || device.firmware;
  } else if (stationId !== message.stationId) {
    facts.push({ kind: 'identity', attributes: { stationId: message.stationId } });
  }
  if (!wasOnline) facts.push(event(ONLINE_EVENT, {}));
  return message.suffix === 'state' ? [...facts, ...changesIn(message, device, time)] : facts;
}

/** For a replayed message that the store has got past: nothing that depends on what came before it. */
export function factsOfPast(message: StationMessage, device: DeviceMemory): Fact[] {
  const depends = isLastWill(message) || (message.suffix === 'event' && canBeDerived(actionOf(message)));
  return depends ? [] : [statedBy(message, device)];
}
