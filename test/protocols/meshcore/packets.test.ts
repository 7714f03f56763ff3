import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { Signatures } from '../../../runtime/protocols/meshcore/air/advert.js';
import { PacketParser } from '../../../runtime/protocols/meshcore/air/parser.js';
import { MeshcoreDecoder } from '../../../runtime/protocols/meshcore/decoder.js';
import {
  advert,
  groupText,
  hashtagKey,
  nodeKeys,
  packet,
} from '../../../runtime/simulator/meshcore/packets.js';
import { fixturePath, jsonLines, run, writeCapture } from '../../cli/capture-tools.js';
import { capturePath, needsCaptures, readCaptures } from '../../support/captures.js';
import { holds } from '../../support/property.js';
import { CREW_KEY, decode, hex } from './support.js';

const { MeshCoreDecoder: Reference } = createRequire(import.meta.url)('@michaelhart/meshcore-decoder');

const CAPTURES = 'meshcore/captures.jsonl';
const HILL = nodeKeys('hill');
const bare = (payload, decoder?) => decode({ payload, time: 1_800_000_000_000 }, decoder);

async function decodeFile(path, ...flags) {
  const { code, stdout, stderr } = await run('decode', path, '--protocol', 'meshcore', ...flags);
  assert.equal(code, 0, stderr);
  return jsonLines(stdout);
}

async function assertExpectations(path) {
  const records = jsonLines(readFileSync(path, 'utf8'));
  const lines = await decodeFile(path);
  assert.equal(lines.length, records.length);
  records.forEach(({ expect }, index) => assert.deepEqual(lines[index].decoded, expect));
  return lines;
}

/** The npm decoder's reading under our names, without what it misreads: a returned path, and a name's spaces. */
function referenceFields({ payloadType, routeType, path, transportCodes, payload: { decoded: it } }) {
  const addressed = { destHash: it?.destinationHash, srcHash: it?.sourceHash };
  const { flags, deviceRole: role, location, name } = (it?.signatureValid && it.appData) || {};
  const { timestamp, sender, message } = it?.decrypted ?? {};
  const text = sender ? `${sender}: ${message}` : message;
  const byType = {
    0: addressed,
    1: addressed,
    2: addressed,
    4: {
      ...{ publicKey: it?.publicKey, timestamp: it?.timestamp, signatureValid: it?.signatureValid },
      ...{ flags, role, lat: location?.latitude, lon: location?.longitude, name },
    },
    5: { channelHash: it?.channelHash, timestamp, textSha256: text && hash('sha256', text) },
    7: { destHash: it?.destinationHash, senderPublicKey: it?.senderPublicKey },
    9: { traceTag: parseInt(it?.traceTag, 16), traceHashes: it?.pathHashes, traceSnr: it?.snrValues ?? [] },
    11: { controlTag: it?.tag, publicKey: it?.publicKey, snr: it?.snr },
  };
  return { payloadType, routeType, path: path ?? [], transportCodes, ...byType[payloadType] };
}

describe('MeshCore packets', () => {
  describe('from real meshes', () => {
    needsCaptures(CAPTURES);

    it('give exactly what is expected of each, and a corrupted one no observation', async () => {
      const lines = await assertExpectations(capturePath(CAPTURES));
      const corrupted = lines.filter(({ decoded }) => !decoded.valid || decoded.signatureValid === false);
      assert.deepEqual(
        corrupted.map(({ observations }) => observations),
        [[], [], [], []],
      );
      const kinds = lines.flatMap(({ observations }) => observations).map(({ kind }) => kind);
      assert.equal(kinds.filter((kind) => kind === 'message').length, 17);
    });

    it('read as @michaelhart/meshcore-decoder reads them', async () => {
      const records = readCaptures(CAPTURES).filter(({ expect }) => expect.valid);
      const channelSecrets = [...new Set<string>(records.flatMap(({ key }) => key ?? []))];
      const keyStore = Reference.createKeyStore({ channelSecrets });
      const parser = new PacketParser({ channels: channelSecrets });
      for (const { payloadHex } of records) {
        const theirs = referenceFields(await Reference.decodeWithVerification(payloadHex, { keyStore }));
        const ours: any = parser.parse(hex(payloadHex));
        ours.name = ours.name?.trim();
        const compared = Object.fromEntries(Object.keys(theirs).map((name) => [name, ours[name]]));
        assert.deepEqual(compared, theirs);
      }
    });
  });

  it('of the kinds that no capture has give what is expected of them', async () => {
    await assertExpectations(fixturePath('meshcore.jsonl'));
  });

  it("share a capture with a radio's messages, and take --key and --region", async () => {
    const text = groupText({ timestamp: 1, text: 'A: b', key: hashtagKey('#river-watch') });
    const path = writeCapture([
      { payloadHex: packet(text, { region: '#valley' }).toString('hex') },
      { payloadHex: '0c 6810', topic: 'radio/meshcore' },
      { payloadHex: '88 1d a3 0d00 bb40ba70' },
    ]);
    const [own, battery, overheard] = await decodeFile(path, '--key', '#river-watch', '--region', 'valley');
    assert.deepEqual([own.decoded.channel, own.decoded.region], ['#river-watch', '#valley']);
    assert.deepEqual([battery.decoded.level, overheard.decoded.packet.ackHex], [4200, 'BB40BA70']);
  });

  it('have their signature checked once, whatever their route', () => {
    let checks = 0;
    const parser = new PacketParser({}, new Signatures(() => ++checks > 0));
    const [first, second] = [1, 2].map((timestamp) => advert(HILL, { timestamp }));
    for (const path of [[], ['AA'], ['AA', 'BB']]) parser.parse(packet(first, { path }));
    assert.equal(checks, 1);
    parser.parse(packet(second));
    assert.equal(checks, 2);
  });

  it('give no node once any bit of an advert has changed, even after the sound one', () => {
    const decoder = new MeshcoreDecoder();
    const sound = packet(advert(HILL, { timestamp: 9, name: 'Hill', place: { lat: 1, lon: 2 } }));
    assert.equal(bare(sound, decoder).observations.length, 2);
    holds(
      fc.property(fc.integer({ min: 2, max: sound.length - 1 }), fc.nat(7), (at, bit) => {
        const corrupted = Buffer.from(sound);
        corrupted[at] ^= 1 << bit;
        const { observations, skipped, decoded } = bare(corrupted, decoder);
        assert.deepEqual([observations, skipped.code, decoded.name], [[], 'bad_signature', undefined]);
      }),
    );
  });

  it('are not signed by zeros', () => {
    for (let flags = 0; flags < 32; flags++)
      assert.equal(
        bare(packet({ type: 4, body: Buffer.alloc(101).fill(flags, 100) })).decoded.signatureValid,
        false,
      );
  });

  it('keep any text and any path', () => {
    const decoder = new MeshcoreDecoder({ channels: [`Crew=${CREW_KEY.toString('base64')}`] });
    const texts = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 12 });
    const keys = fc.array(fc.stringMatching(/^[0-9A-F]{6}$/), { maxLength: 21 });
    holds(
      fc.property(texts, keys, fc.constantFrom<1 | 2 | 3>(1, 2, 3), (text, path, hashBytes) => {
        fc.pre(Buffer.byteLength(text) <= 160 && !text.endsWith('\ufffd'));
        const sent = packet(groupText({ timestamp: 7, text, key: CREW_KEY }), { path, hashBytes });
        const { decoded, observations } = bare(sent, decoder);
        assert.deepEqual(
          decoded.path,
          path.map((key) => key.slice(0, 2 * hashBytes)),
        );
        assert.equal(observations[0].text, text);
      }),
    );
  });

  it('of any bytes give sound observations or a cause', () => {
    const decoder = new MeshcoreDecoder();
    const tails = fc.uint8Array({ maxLength: 200, size: 'max' });
    holds(
      fc.property(fc.nat(63), fc.nat(6), tails, (header, hops, tail) => {
        const payload = Buffer.of(0x88, 4, 0xa0, header, hops, ...tail);
        const topic = `radio/meshcore/self/${HILL.key}`;
        const { observations, skipped } = decode({ topic, payload, time: 1 }, decoder);
        assert.ok(observations.length > 0 || skipped);
      }),
      1500,
    );
  });

  describe('on channels', () => {
    const sourceOf = (key, channels) =>
      bare(packet(groupText({ timestamp: 1, text: 'A: b', key })), new MeshcoreDecoder({ channels }))
        .observations[0]?.source;

    it('are private unless the key is the public one or a hashtag', () => {
      const key = CREW_KEY.toString('hex');
      const crew = { protocol: 'meshcore', channel: 'Crew 1', private: true };
      const forms = [
        `Crew 1=${key}`,
        ` Crew 1 : ${key.toUpperCase()} `,
        `meshcore://channel/add?name=Crew+1&secret=${key}`,
      ];
      for (const entry of forms) assert.deepEqual(sourceOf(CREW_KEY, [entry]), crew);
      assert.equal(sourceOf(CREW_KEY, [`#crew=${key}`]).private, true);
      assert.equal(sourceOf(CREW_KEY, []), undefined);
      assert.deepEqual(sourceOf(undefined, []), { protocol: 'meshcore', channel: 'Public' });
      assert.deepEqual(sourceOf(hashtagKey('#river'), ['#River']), {
        protocol: 'meshcore',
        channel: '#river',
      });
    });

    it('are told apart when their hashes collide', () => {
      const names = Array.from({ length: 2000 }, (_, index) => `#c${index}`)
        .filter((name) => hash('sha256', hashtagKey(name)).startsWith('11'))
        .slice(0, 3);
      assert.equal(names.length, 3);
      for (const name of names) assert.equal(sourceOf(hashtagKey(name), names).channel, name);
      assert.equal(sourceOf(undefined, names).channel, 'Public');
    });

    it('need a sound list, whose errors quote no key', () => {
      const cut = CREW_KEY.toString('hex').slice(1);
      assert.throws(
        () => new MeshcoreDecoder({ channels: ['#ok', `Crew=${cut}`] }),
        ({ message }) => message.startsWith('Channel 2 is not') && !message.includes(cut),
      );
      assert.throws(() => new MeshcoreDecoder({ regions: ['$home'] }), /private key/);
    });
  });
});
