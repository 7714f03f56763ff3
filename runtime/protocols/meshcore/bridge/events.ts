// What a radio says, on the topics and in the JSON of the meshcore-mqtt bridge.
import { MINUTE } from '../../../model/time.js';
import type { CompanionEvent, Contact } from '../companion/events.js';
import type { CompanionFrame } from '../companion/parse.js';
import type { BridgeEvent } from './event-names.js';

/** `topic` is below the prefix. */
export interface Publication {
  topic: string;
  payload: object | string;
  retain?: true;
}

export interface RadioState {
  connected: boolean;
  /** Why it is not. */
  cause?: string;
}

interface Place {
  topic: string;
  /** In place of the event's own fields. */
  payload?: object;
  attributes?: object;
}

const COPY_WINDOW_MS = 5 * MINUTE;
/** Of messages, and of contacts, of which a radio holds at most 510. */
const MAX_REMEMBERED = 600;

function remember<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  if (map.set(key, value).size > MAX_REMEMBERED) map.delete(map.keys().next().value!);
}

function fieldsOf(frame: CompanionFrame): object {
  const { event, context, ...fields } = frame;
  return fields;
}

function placeOf(frame: CompanionFrame, contacts: Map<string, Contact>): Place {
  switch (frame.event) {
    case 'CHANNEL_MSG_RECV': {
      const { channel_idx, txt_type } = frame;
      return { topic: `message/channel/${channel_idx}`, attributes: { channel_idx, txt_type } };
    }
    case 'CONTACT_MSG_RECV': {
      const { pubkey_prefix, txt_type } = frame;
      return { topic: `message/direct/${pubkey_prefix}`, attributes: { pubkey_prefix, txt_type } };
    }
    case 'TELEMETRY_RESPONSE': {
      const { pubkey_pre, lpp, raw } = frame;
      return {
        topic: 'telemetry',
        payload: { pubkey_pre, lpp },
        attributes: { raw, pubkey_prefix: pubkey_pre },
      };
    }
    case 'TRACE_DATA':
      return { topic: `traceroute/${frame.tag}`, attributes: { tag: frame.tag, auth_code: frame.auth } };
    case 'LOGIN_SUCCESS':
    case 'LOGIN_FAILED':
      return { topic: 'login', attributes: { pubkey_prefix: frame.pubkey_prefix } };
    case 'CONTACTS':
      return {
        topic: 'contacts',
        payload: Object.fromEntries(contacts),
        attributes: { lastmod: frame.lastmod },
      };
    case 'ADVERTISEMENT':
    case 'CHANNEL_INFO':
      return { topic: frame.event.toLowerCase(), attributes: fieldsOf(frame) };
    case 'NEW_CONTACT':
    case 'BATTERY':
    case 'DEVICE_INFO':
    case 'SELF_INFO':
      return { topic: frame.event.toLowerCase() };
    default:
      return { topic: 'event' };
  }
}

function publication(event: string, { topic, payload = {}, attributes = {} }: Place): Publication {
  return { topic, payload: { type: `EventType.${event}`, payload, attributes } };
}

export function statusOf({ connected, cause }: RadioState): Publication & { payload: string } {
  const trouble = cause ? `error: ${cause}` : 'disconnected';
  return { topic: 'status', payload: connected ? 'connected' : trouble, retain: true };
}

export class BridgeEvents {
  private readonly chosen: Set<string>;
  /** After the first, the radio's lists hold only the contacts that changed. */
  private readonly contacts = new Map<string, Contact>();
  private readonly heardAt = new Map<string, number>();
  private wasConnected = false;

  constructor(chosen: readonly BridgeEvent[]) {
    this.chosen = new Set(chosen);
  }

  /** Show it every frame, in order. */
  ofFrame(frame: CompanionFrame, time: number): Publication[] {
    if (frame.event === 'NEXT_CONTACT') remember(this.contacts, frame.public_key, fieldsOf(frame) as Contact);
    if (!this.chosen.has(frame.event) || this.isCopy(frame, time)) return [];
    return [publication(frame.event, { payload: fieldsOf(frame), ...placeOf(frame, this.contacts) })];
  }

  ofState(state: RadioState): Publication[] {
    const event = state.connected ? 'CONNECTED' : 'DISCONNECTED';
    const isNews = state.connected !== this.wasConnected && this.chosen.has(event);
    this.wasConnected = state.connected;
    const payload = state.connected ? {} : { reason: state.cause };
    return [
      statusOf(state),
      ...(isNews ? [publication(event, { topic: 'events/connection', payload })] : []),
    ];
  }

  /** A sender who gets no acknowledgement sends a message again, with its timestamp. Nothing else has copies. */
  private isCopy(event: CompanionEvent, time: number): boolean {
    if (event.event !== 'CONTACT_MSG_RECV' && event.event !== 'CHANNEL_MSG_RECV') return false;
    const sender = event.type === 'PRIV' ? event.pubkey_prefix : event.channel_idx;
    const key = JSON.stringify([sender, event.signature, event.sender_timestamp, event.text]);
    if (Math.abs(time - (this.heardAt.get(key) ?? -Infinity)) < COPY_WINDOW_MS) return true;
    remember(this.heardAt, key, time);
    return false;
  }
}
