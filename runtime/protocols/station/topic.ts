import { ExternalId } from '../../model/api/station.js';
import { InputError } from '../../model/errors.js';
import type { OutgoingFrame } from '../../model/frame.js';
import { checker } from '../../model/schema.js';

export const INBOUND = ['handshake', 'state', 'event', 'heartbeat'] as const;
export type Inbound = (typeof INBOUND)[number];
export type Suffix = Inbound | 'handshake/ack' | 'command';

export interface Address {
  stationId: string;
  deviceId: string;
}

const NAMESPACE = 'station:';
const TOPIC = /^station\/([^/]*)\/device\/([^/]*)\/(handshake|handshake\/ack|state|event|heartbeat|command)$/;

export const checkId = checker(ExternalId);

export const entityOfDevice = (deviceId: string): string => NAMESPACE + deviceId;

export function deviceOfEntity(entity: string): string | undefined {
  return entity.startsWith(NAMESPACE) ? entity.slice(NAMESPACE.length) : undefined;
}

export function topicFor({ stationId, deviceId }: Address, suffix: Suffix): string {
  return `station/${stationId}/device/${deviceId}/${suffix}`;
}

export function frameFor(address: Address, suffix: Suffix, body: object): OutgoingFrame {
  return { topic: topicFor(address, suffix), payload: Buffer.from(JSON.stringify(body)) };
}

export function parseTopic(topic = ''): Address & { suffix: Suffix } {
  const [, stationId, deviceId, suffix] = TOPIC.exec(topic) ?? [];
  if (suffix === undefined) {
    const form = `station/<station>/device/<device>/ and one of ${INBOUND.join(', ')}`;
    throw new InputError('bad_topic', `The topic must be ${form}`);
  }
  return {
    stationId: checkId(stationId, "The topic's station id"),
    deviceId: checkId(deviceId, "The topic's device id"),
    suffix: suffix as Suffix,
  };
}
