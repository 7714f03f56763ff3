// No real capture has AES-256, PKI or a channel URL: these tests use published vectors or build their own input.
import assert from 'node:assert/strict';
import { createCipheriv } from 'node:crypto';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { looksLikeChannel, looksLikePrivateKey, splitKeys } from '../../../nodes/meshtastic/key-list.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { ChannelKey, hashOfName } from '../../../runtime/protocols/meshtastic/keys/channel-key.js';
import { parseChannels } from '../../../runtime/protocols/meshtastic/keys/key-text.js';
import { PeerKeys } from '../../../runtime/protocols/meshtastic/keys/peer-keys.js';
import { ChannelSet } from '../../../runtime/protocols/meshtastic/messages/channel-set.js';
import { User } from '../../../runtime/protocols/meshtastic/messages/payloads.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { dataFrame, textFrame } from '../../../runtime/simulator/meshtastic/packets.js';
import { holds } from '../../support/property.js';
import { COPY, envelope, json, plain, read, refusedAs } from './support.js';

const hex = (text) => Buffer.from(text, 'hex');
const SECRET = Buffer.from(Array.from({ length: 32 }, (_, index) => index));
const KEY = SECRET.toString('base64');
const withKeys = (...channels) => new MeshtasticDecoder({ channels });
const urlOf = (set, query = '') =>
  `https://meshtastic.org/e/${query}#${encode(ChannelSet, set).toString('base64url')}`;
const onFarm = textFrame({ ...COPY, channel: 'Farm', key: KEY }, 'test');

describe('Meshtastic: channel keys', () => {
  it('opens the reference vectors', () => {
    for (const [key, channel, encrypted, isPrivate] of [
      ['AQ==', 8, 'fff05398942ab5e86611', undefined],
      ['1PG7OiApB1nwvP+rz05pAQ==', 8, 'fff05398942ab5e86611', undefined],
      ['Ag==', 11, '93784d5375ce29d43f0c', undefined],
      [KEY, 10, '5c4398dfea9d731f1b5d', true],
      ['AA==', 10, '08011204746573744801', undefined],
    ]) {
      const [message] = read(envelope({ channel, encrypted: hex(encrypted) }), withKeys(key)).content;
      assert.deepEqual([message.text, message.source.private], ['test', isPrivate]);
    }
  });

  it('hashes the presets as radios do', () => {
    const { hash } = new ChannelKey(Buffer.of(1));
    const hashes = ['LongFast', 'LongSlow', 'MediumFast', 'LongTurbo'].map((name) => hashOfName(name) ^ hash);
    assert.deepEqual(hashes, [8, 15, 31, 118]);
  });

  it("equals Node's AES-CTR for any length, padding short keys with zeros", () => {
    const number = fc.integer({ min: 0, max: 2 ** 32 - 1 });
    const psks = fc.uint8Array({ minLength: 2, maxLength: 32, size: 'max' });
    const texts = fc.uint8Array({ maxLength: 300, size: 'max' });
    holds(
      fc.property(psks, texts, number, number, (psk, text, from, id) => {
        const key = Buffer.concat([psk], psk.length > 16 ? 32 : 16);
        const iv = Buffer.alloc(16);
        iv.writeUInt32LE(id, 0);
        iv.writeUInt32LE(from, 8);
        const expected = createCipheriv(`aes-${key.length * 8}-ctr`, key, iv).update(text);
        assert.deepEqual(new ChannelKey(Buffer.from(psk)).crypt(Buffer.from(text), from, id), expected);
      }),
    );
  });

  it('takes a key in every written form, and so does the form in the editor', () => {
    const url = urlOf({ settings: [{ psk: Buffer.of(1) }, { name: 'Farm', psk: SECRET }] });
    const [asHex, urlSafe] = [SECRET.toString('hex'), SECRET.toString('base64url')];
    for (const entry of [
      KEY,
      `Farm=${KEY}`,
      `Farm: ${KEY}`,
      `Old name=${asHex}`,
      `0x${asHex}`,
      urlSafe,
      url,
    ]) {
      assert.equal(read(onFarm, withKeys(entry)).content[0].text, 'test');
      assert.ok(looksLikeChannel(entry));
    }
  });

  it('refuses a bad key without quoting it, and so does the form in the editor', () => {
    const tooLong = Buffer.alloc(33, 7).toString('base64');
    for (const entry of [
      KEY.slice(0, -3),
      `Farm=${KEY}!`,
      tooLong,
      'Farm=',
      'hunter two',
      'https://x.org/e/#',
    ]) {
      assert.throws(
        () => withKeys('AQ==', entry),
        (error: any) =>
          error.code === 'bad_key' &&
          /^Channel key 2 /.test(error.message) &&
          !error.message.includes(entry.slice(-8)),
        entry,
      );
      assert.ok(!looksLikeChannel(entry), entry);
    }
  });

  it('splits a typed list without splitting names', () => {
    const url = 'https://meshtastic.org/e/#CgMSAQESBggBQANIAQ';
    const entries = ['Ag==', `My farm = ${KEY}`, url, SECRET.toString('hex'), `#1 net:${KEY}`];
    for (const separator of ['\n', '\r\n\r\n', ', ', ' ']) {
      assert.deepEqual(splitKeys(entries.join(separator)), entries);
    }
    assert.deepEqual(splitKeys(undefined), []);
  });

  it('reads channel URLs', () => {
    assert.deepEqual(parseChannels('https://meshtastic.org/e/#CgMSAQESBggBQANIAQ'), [
      { name: 'LongFast', psk: Buffer.of(1) },
    ]);
    const settings = [{ psk: SECRET }, { name: 'Heir' }];
    assert.deepEqual(parseChannels(urlOf({ settings, lora_config: { hop_limit: 3 } })), [
      { name: 'Custom', psk: SECRET },
      { name: 'Heir', psk: SECRET },
    ]);
    assert.equal(parseChannels(urlOf({ settings }, '?add=true')).length, 1);
    assert.throws(() => parseChannels('https://meshtastic.org/e/#CgUYAyIBAQ=='), refusedAs('bad_key'));
  });

  it('tries every key whose hash matches', () => {
    const sameHash = Buffer.from(SECRET).reverse().toString('base64');
    assert.equal(read(onFarm, withKeys(sameHash)).skipped.code, 'no_key');
    assert.equal(read(onFarm, withKeys(sameHash, KEY)).content[0].text, 'test');
  });

  it('does not trust a decryption with the wrong hash or an unreadable payload', () => {
    const wrongHash = envelope({ channel: 9, encrypted: hex('fff05398942ab5e86611') });
    const unreadable = dataFrame(COPY, { portnum: 3, payload: hex('0d01') });
    for (const frame of [wrongHash, unreadable]) assert.equal(read(frame).decoded.undecryptable, true);
  });

  it('gives the header alone without the key, and lets a readable copy follow', () => {
    const closed = read(onFarm);
    assert.deepEqual(closed.skipped, { code: 'no_key', message: 'No key opens channel "Farm"' });
    assert.deepEqual(closed.observations, [closed.reception]);
    const opened = read(onFarm, withKeys(KEY));
    assert.equal(opened.reception.id, closed.reception.id);
    assert.notEqual(opened.content[0].id, closed.reception.id);
  });

  it('takes an already decrypted copy for private unless its channel is known to be public', () => {
    for (const [channel, keys, expected] of [
      ['LongFast', [], undefined],
      ['LongFast', [`Farm=${KEY}`], undefined],
      ['LongFast', [`LongFast=${KEY}`], true],
      ['LongFast', [KEY], true],
      ['Farm', [], true],
      ['Farm', ['Farm=AQ=='], undefined],
      ['PKI', [], true],
    ] as any) {
      for (const frame of [plain(1, 'hi', { channel }), json('text', { text: 'hi' }, { channel })]) {
        assert.equal(
          read(frame, withKeys(...keys)).content[0].source.private,
          expected,
          `${channel} ${keys}`,
        );
      }
    }
  });

  it('shows no key when it is logged', () => {
    const shown = inspect(new MeshtasticDecoder({ channels: [KEY], privateKeys: [KEY] }), { depth: null });
    assert.doesNotMatch(shown, /AAECAw|00 01 02 03/);
  });
});

describe('Meshtastic: direct messages', () => {
  const privateKeys = ['a00330633e63522f8a4d81ec6d9d1e6617f6c8ffd3a4c698229537d44e522277'];
  const PEER_KEY = hex('db18fc50eea47f00251cb784819a3cf5fc361882597f589f0d7ff820e8064457');
  const [FROM, TO] = [0x0929, 0x77];
  const direct = (fields = {}) => {
    const encrypted = hex('40df24abfcc30a17a3d9046726099e796a1c036a792b');
    return envelope({ from: FROM, to: TO, id: 0x13b2d662, encrypted, ...fields }, { channel: 'PKI' });
  };
  const announce = (from, key) =>
    plain(4, encode(User, { public_key: key.toString('base64') }), { packet: { from } });
  const textOf = (frame, decoder) => read(frame, decoder).content[0]?.text;

  it('reports one that it cannot open, with its header', () => {
    const { decoded, skipped, observations } = read(direct());
    assert.deepEqual([decoded.undecryptable, skipped.code], [true, 'encrypted_direct_message']);
    assert.deepEqual(
      observations.map(({ kind }) => kind),
      ['sighting'],
    );
  });

  it("opens the upstream vector with a key from either end's node info", () => {
    for (const peer of [FROM, TO]) {
      const decoder = new MeshtasticDecoder({ privateKeys });
      decoder.parse({ ...announce(peer, PEER_KEY), time: 0 });
      assert.equal(textOf(direct(), decoder), undefined, 'parsing alone must teach nothing');
      read(announce(peer, PEER_KEY), decoder);
      const [{ text, to, source }] = read(direct(), decoder).content;
      assert.deepEqual([text, to, source.private], ['test', 'meshtastic:!00000077', true]);
    }
  });

  it('opens it with a stored key, or one in the packet', () => {
    const publicKeyOf = (node) => (node === FROM ? PEER_KEY : undefined);
    assert.equal(textOf(direct(), new MeshtasticDecoder({ privateKeys, publicKeyOf })), 'test');
    assert.equal(textOf(direct({ public_key: PEER_KEY }), new MeshtasticDecoder({ privateKeys })), 'test');
  });

  it('stays shut for a changed header, a short body or an unusable key', () => {
    const decoder = new MeshtasticDecoder({ privateKeys });
    for (const change of [{ id: 1 }, { encrypted: hex('0102') }, { public_key: Buffer.alloc(32) }]) {
      assert.equal(
        read(direct({ public_key: PEER_KEY, ...change }), decoder).skipped.code,
        'encrypted_direct_message',
      );
    }
  });

  it('keeps the working key when another is announced, and says so', () => {
    const taught = new MeshtasticDecoder({ privateKeys });
    read(announce(FROM, PEER_KEY), taught);
    for (const decoder of [taught, new MeshtasticDecoder({ privateKeys, publicKeyOf: () => PEER_KEY })]) {
      const [identity, event] = read(announce(FROM, SECRET), decoder).content;
      assert.equal(identity.attributes.publicKey, PEER_KEY.toString('base64'));
      assert.deepEqual([event.name, event.data.announced], ['key.mismatch', KEY]);
      assert.equal(textOf(direct(), decoder), 'test');
    }
  });

  it('still reads a radio that was reset', () => {
    const decoder = new MeshtasticDecoder({ privateKeys });
    for (const key of [SECRET, PEER_KEY]) read(announce(FROM, key), decoder);
    assert.equal(textOf(direct(), decoder), 'test');
  });

  it('remembers a bounded number of keys', () => {
    const peers = new PeerKeys();
    for (let node = 1; node <= 25_000; node++) peers.learn(node, KEY);
    assert.deepEqual([peers.keysOf(1), peers.keysOf(25_000)], [[], [KEY]]);
  });

  it('refuses a private key of the wrong size', () => {
    assert.throws(() => new MeshtasticDecoder({ privateKeys: ['AQ=='] }), refusedAs('bad_key'));
    assert.deepEqual(['AQ==', KEY, ...privateKeys].map(looksLikePrivateKey), [false, true, true]);
  });
});
