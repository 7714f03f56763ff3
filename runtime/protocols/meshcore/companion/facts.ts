import { digest } from '../../../model/fact-ids.js';
import type { Skip } from '../../../model/frame.js';
import type { Source } from '../../../model/observation.js';
import { entityOfKey } from '../address.js';
import type { AdvertOrder } from '../advert-facts.js';
import { NO_PATH, TEXT_TYPE } from './codes.js';
import type { CompanionEvent } from './events.js';
import { channelMessage, entityOf, event, type Fact, type Findings, isPlace, reading } from '../fact.js';
import type { LppRecord } from './lpp.js';
import { batteryMetrics, metricsOf } from './metrics.js';
import { contactFacts, deviceFacts, selfFacts } from './node-facts.js';
import type { CompanionFrame } from './parse.js';
import type { Context } from './topic.js';

/** A sender's retries keep the timestamp, so they are one message. Each still has its own reception. */
function directFacts(message: CompanionEvent<'CONTACT_MSG_RECV'>, { self, peer }: Context): Fact[] {
  const { pubkey_prefix, sender_timestamp, signature = '', text, SNR: snr, path_len } = message;
  const key = `direct/${pubkey_prefix}/${self}/${sender_timestamp}/${signature}/${text}`;
  const entity = entityOf(peer);
  const facts: Fact[] = [];
  if (text && message.txt_type !== TEXT_TYPE.commandLine) {
    facts.push({ key, body: { kind: 'message', entity, text, to: entityOf(self) } });
  }
  if (self && entity) {
    const hops = path_len === NO_PATH ? undefined : path_len;
    facts.push({
      body: { kind: 'sighting', entity, receiver: entityOfKey(self), snr, hops, packet: digest(key) },
    });
  }
  return facts;
}

function telemetryFacts(records: LppRecord[], peer: string): Fact[] {
  const fix = records.find(({ type }) => type === 'gps')?.value;
  const { latitude: lat = 0, longitude: lon = 0, altitude: altitudeM } = typeof fix === 'object' ? fix : {};
  const facts = reading(peer, metricsOf(records));
  if (isPlace(lat, lon)) {
    facts.push({ body: { kind: 'position', entity: entityOfKey(peer), lat, lon, altitudeM, method: 'gps' } });
  }
  return facts;
}

function factsOf(decoded: CompanionFrame, order: AdvertOrder, now: number): Fact[] {
  const { context } = decoded;
  const { self, peer } = context;
  switch (decoded.event) {
    case 'CONTACT_MSG_RECV':
      return directFacts(decoded, context);
    case 'CHANNEL_MSG_RECV':
      return channelMessage(
        context.hash ?? String(decoded.channel_idx),
        decoded.sender_timestamp,
        decoded.text,
      );
    case 'NEXT_CONTACT':
    case 'NEW_CONTACT':
      // An observer may have heard a later advert than this radio has.
      if (!order.admit(decoded.public_key, decoded.last_advert, now)) return [];
      return contactFacts(decoded, decoded.event === 'NEW_CONTACT' || context.heard === true, now);
    case 'ADVERTISEMENT':
      return [event(decoded.public_key, 'advert.heard')];
    case 'PATH_UPDATE':
      return [event(decoded.public_key, 'path.updated')];
    case 'SELF_INFO':
      return selfFacts(decoded);
    case 'DEVICE_INFO':
      return deviceFacts(decoded, self);
    case 'BATTERY':
      return self ? reading(self, batteryMetrics(decoded.level)) : [];
    case 'TELEMETRY_RESPONSE':
      return peer ? telemetryFacts(decoded.lpp, peer) : [];
    case 'ACK':
      return peer ? [event(peer, 'routing.ack', { tripMs: decoded.trip_time })] : [];
    case 'LOGIN_SUCCESS':
      return [event(peer, 'login.accepted', { admin: decoded.is_admin })];
    case 'LOGIN_FAILED':
      return [event(peer, 'login.refused', undefined, 'notice')];
    case 'TRACE_DATA': {
      const route = decoded.path.flatMap(({ hash }) => hash ?? []);
      return [
        event(self, 'trace.reply', { tag: decoded.tag, route, snr: decoded.path.map(({ snr }) => snr) }),
      ];
    }
    default:
      return [];
  }
}

function skipOf(decoded: CompanionFrame): Skip | undefined {
  switch (decoded.event) {
    case 'CHANNEL_DATA_RECV':
      return { code: 'channel_data', message: `Data of type ${decoded.data_type} is another app's own` };
    case 'UNKNOWN':
      return { code: 'unknown_message', message: `The radio's message ${decoded.code} is not known` };
    case 'TELEMETRY_RESPONSE':
      if (!decoded.context.peer) {
        return { code: 'no_sender', message: `No contact is known by the prefix ${decoded.pubkey_pre}` };
      }
      if (!decoded.unread) return undefined;
      return { code: 'unknown_telemetry', message: `The last ${decoded.unread} bytes are of no known type` };
    default:
      return undefined;
  }
}

/** What is in an advert or a trace is public. The rest was encrypted for this radio, or never left it. */
const IN_THE_CLEAR = ['NEXT_CONTACT', 'NEW_CONTACT', 'ADVERTISEMENT', 'TRACE_DATA'];

function sourceOf(decoded: CompanionFrame): Partial<Source> {
  const { self, channel } = decoded.context;
  const isPublic = decoded.context.public === true || IN_THE_CLEAR.includes(decoded.event);
  return {
    via: entityOf(self),
    channel: decoded.event === 'CHANNEL_MSG_RECV' ? (channel ?? `Channel ${decoded.channel_idx}`) : undefined,
    private: isPublic ? undefined : true,
  };
}

export function eventFindings(decoded: CompanionFrame, order: AdvertOrder, now: number): Findings {
  return { facts: factsOf(decoded, order, now), source: sourceOf(decoded), skipped: skipOf(decoded) };
}
