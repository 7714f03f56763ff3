import type { Frame } from '../../../model/frame.js';
import { entityOfKey } from '../address.js';
import type { AdvertOrder } from '../advert-facts.js';
import { packetFindings } from '../air/facts.js';
import { entityOf, event, type Fact, type Findings, isPlace, skip } from '../fact.js';
import type { FeedMessage } from './parse.js';
import { STATUS_EVENT, statusFindings } from './status.js';

const NO_OBSERVER = skip(
  'no_observer',
  "Neither the topic nor origin_id holds the observer's key of 64 hex digits",
);
const RETAINED = skip('retained', 'The broker had kept this message, so its age is unknown');

function placeFindings(message: Extract<FeedMessage, { feed: 'coordinates' }>): Findings {
  const { node, observer, name, lat, lon, taken } = message;
  if (!taken)
    return skip(
      'plain_coordinates',
      "The node's Coordinates setting does not take plain ones from this topic",
    );
  if (!node) return skip('no_sender', 'The coordinates come with no public key of 64 hex digits');
  if (!isPlace(lat, lon)) return skip('no_position', '0,0 stands for no position');
  const entity = entityOfKey(node);
  const facts: Fact[] = [{ body: { kind: 'position', entity, lat, lon, method: 'gps' } }];
  if (name) facts.push({ key: `name/${entity}/${name}`, body: { kind: 'identity', entity, name } });
  return { facts, source: { via: node === observer ? undefined : entityOf(observer) } };
}

export function feedFindings(message: FeedMessage, frame: Frame, order: AdvertOrder): Findings {
  const { observer } = message;
  const { time, retained = false } = frame;
  switch (message.feed) {
    case 'packet': {
      if (retained) return RETAINED;
      const findings = packetFindings(message, { observer, ...message.reception }, order, time);
      return observer || findings.skipped ? findings : { ...findings, skipped: NO_OBSERVER.skipped };
    }
    case 'status':
      return observer ? statusFindings(observer, message, retained, time) : NO_OBSERVER;
    case 'heartbeat':
      if (retained) return RETAINED;
      return observer
        ? { facts: [event(observer, STATUS_EVENT, { status: 'online', heartbeat: true })] }
        : NO_OBSERVER;
    case 'coordinates':
      return retained ? RETAINED : placeFindings(message);
    case 'other':
      return skip('no_packet', "The message holds no packet's bytes, status or coordinates");
    default:
      return { facts: [] };
  }
}
