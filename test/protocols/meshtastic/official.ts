// The other end of the wire, made from the official schemas and Node's ciphers alone.
import assert from 'node:assert/strict';
import crypto from 'node:crypto';
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import * as upstream from '@meshtastic/protobufs';

const schemas: any = Object.assign({}, ...Object.values(upstream));

export const DEFAULT_KEY = Buffer.from('d4f1bb3a20290759f0bcffabcf4e6901', 'hex');
export const EVERYONE = 0xffffffff;

export const write = (name, message) =>
  Buffer.from(toBinary(schemas[`${name}Schema`], create(schemas[`${name}Schema`], message)));

function assertAllKnown(value) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return;
  assert.equal(value.$unknown, undefined, `${value.$typeName} has a field that the schema lacks`);
  Object.values(value).forEach(assertAllKnown);
}

export function readAs(name, bytes): any {
  const message = fromBinary(schemas[`${name}Schema`], new Uint8Array(bytes));
  assertAllKnown(message);
  return message;
}

export const variant = (name, value) => ({ payloadVariant: { case: name, value } });
export const fromRadio = (name, value) => write('FromRadio', variant(name, value));
export const routing = (requestId, reason = 0) => ({
  portnum: 5,
  requestId,
  payload: write('Routing', { variant: { case: 'errorReason', value: reason } }),
});

export const channelHash = (name, key) => [...Buffer.from(name), ...key].reduce((sum, byte) => sum ^ byte);

export function channelCrypt(key, { from, id }, bytes) {
  const iv = Buffer.alloc(16);
  iv.writeUInt32LE(id, 0);
  iv.writeUInt32LE(from, 8);
  return crypto.createCipheriv(`aes-${key.length * 8}-ctr`, key, iv).update(bytes);
}

export function keyPair() {
  const { privateKey } = crypto.generateKeyPairSync('x25519');
  const { d, x } = privateKey.export({ format: 'jwk' });
  return { privateKey, secret: Buffer.from(d!, 'base64url'), publicKey: Buffer.from(x!, 'base64url') };
}

export function openDirect({ privateKey }, theirKey, { from, id, payloadVariant }) {
  const bytes = Buffer.from(payloadVariant.value);
  const jwk = { kty: 'OKP', crv: 'X25519', x: Buffer.from(theirKey).toString('base64url') };
  const publicKey = crypto.createPublicKey({ key: jwk, format: 'jwk' });
  const key = crypto.hash('sha256', crypto.diffieHellman({ privateKey, publicKey }), 'buffer');
  const nonce = Buffer.concat([Buffer.alloc(4), bytes.subarray(-4), Buffer.alloc(5)]);
  nonce.writeUInt32LE(id, 0);
  nonce.writeUInt32LE(from, 8);
  const cipher = crypto.createDecipheriv('aes-256-ccm', key, nonce, { authTagLength: 8 });
  cipher.setAuthTag(bytes.subarray(-12, -4));
  return readAs('Data', Buffer.concat([cipher.update(bytes.subarray(0, -12)), cipher.final()]));
}

/** Checks what a gateway would before it transmits, and decrypts. */
export function openDownlink({ topic, payload }, key = DEFAULT_KEY) {
  const { packet, channelId, gatewayId } = readAs('ServiceEnvelope', payload);
  assert.ok(topic.endsWith(`/2/e/${channelId}/${gatewayId}`), topic);
  assert.equal(packet.payloadVariant.case, 'encrypted');
  assert.ok(packet.id > 0 && packet.hopLimit > 0 && packet.hopLimit <= 7 && packet.hopStart <= 7);
  if (channelId === 'PKI') return { packet, channelId, data: undefined };
  assert.equal(packet.channel, channelHash(channelId, key));
  return { packet, channelId, data: readAs('Data', channelCrypt(key, packet, packet.payloadVariant.value)) };
}

export function uplink(header, data, { root = 'msh/EU_868', channel = 'LongFast', key = DEFAULT_KEY } = {}) {
  const packet = {
    id: crypto.randomInt(1, 2 ** 32),
    to: EVERYONE,
    channel: channelHash(channel, key),
    ...header,
  };
  const encrypted = channelCrypt(key, packet, write('Data', data));
  const envelope = {
    packet: { ...packet, ...variant('encrypted', encrypted) },
    channelId: channel,
    gatewayId: '!0000beef',
  };
  return { topic: `${root}/2/e/${channel}/!0000beef`, payload: write('ServiceEnvelope', envelope) };
}
