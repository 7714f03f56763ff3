import assert from 'node:assert/strict';
import { checker } from '../../../runtime/model/schema.js';
import { Observation } from '../../../runtime/model/observation.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { ServiceEnvelope } from '../../../runtime/protocols/meshtastic/messages/envelope.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';

export const NOW = Date.UTC(2026, 0, 15, 12);
export const COPY = { from: 0xa1b2c3d4, id: 0x12345678, gateway: 0x0000beef };
export const SENDER = 'meshtastic:!a1b2c3d4';
export const GATEWAY = 'meshtastic:!0000beef';

const checkObservation = checker(Observation);

/** Decodes a frame, and holds every observation to the schema and to surviving JSON unchanged. */
export function read(frame, decoder = new MeshtasticDecoder()): any {
  const received = { time: NOW, ...frame };
  const decoded = decoder.parse(received);
  const { observations, skipped } = decoder.interpret(decoded, received);
  for (const observation of observations) {
    const copy = JSON.parse(JSON.stringify(observation));
    assert.deepEqual(withoutNegativeZero(observation), checkObservation(copy, 'observation'));
  }
  const isReception = ({ kind, packet }: any) => kind === 'sighting' && packet !== undefined;
  const content = observations.filter((observation) => !isReception(observation));
  return { decoded, observations, skipped, content, reception: observations.find(isReception) };
}

function withoutNegativeZero(value) {
  if (Array.isArray(value)) return value.map(withoutNegativeZero);
  if (typeof value !== 'object' || value === null) return value === 0 ? 0 : value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withoutNegativeZero(item)]));
}

/** What the packet says, without the fields that every observation has. */
export function bodies(frame, decoder?) {
  return read(frame, decoder).content.map(({ id, time, source, entity, ...body }) =>
    entity === SENDER ? body : { entity, ...body },
  );
}

export function envelope(packet, { channel = 'LongFast', gateway = '!0000beef' } = {}) {
  const header = { from: COPY.from, id: COPY.id, to: 0xffffffff };
  return {
    topic: `msh/2/e/${channel}/${gateway}`,
    payload: encode(ServiceEnvelope, {
      packet: { ...header, ...packet },
      channel_id: channel,
      gateway_id: gateway,
    }),
  };
}

/** As a gateway with MQTT encryption off publishes it. */
export function plain(portnum, payload, { data = {}, packet = {}, ...place }: any = {}) {
  return envelope({ decoded: { portnum, payload: Buffer.from(payload), ...data }, ...packet }, place);
}

export function json(type, payload, { channel = 'LongFast', ...fields }: any = {}) {
  const packet = {
    from: COPY.from,
    to: 0xffffffff,
    id: COPY.id,
    channel: 0,
    timestamp: 0,
    sender: '!0000beef',
  };
  return {
    topic: `msh/2/json/${channel}/!0000beef`,
    payload: Buffer.from(JSON.stringify({ ...packet, type, payload, ...fields })),
  };
}

export const refusedAs = (code) => ({ name: 'InputError', code });
