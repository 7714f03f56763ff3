import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { topicOf } from '../../../runtime/protocols/meshcore/companion/topic.js';
import { MeshcoreDecoder } from '../../../runtime/protocols/meshcore/decoder.js';
import * as air from '../../../runtime/simulator/meshcore/packets.js';
import { bytes, coordinates, littleEndian, padded } from '../../../runtime/simulator/meshcore/wire.js';
import { holds } from '../../support/property.js';
import { CREW_KEY, decode, hex } from './support.js';

const NOW = 1_800_000_000_000;
const HILL = air.nodeKeys('hill');
const ROOF = { key: 'AB'.repeat(32), name: 'Roof' };
const MAST = { key: 'CD'.repeat(32), name: 'Mast' };
const PLACE = { lat: 48.5, lon: -24.25 };
const TEXT = air.groupText({ timestamp: 77, text: 'Marta: on: my way' });
const ACK = air.packet({ type: air.PAYLOAD.ack, body: hex('bb40ba70') }, { path: ['B8', '91'] });

const advertAt = (timestamp, name = 'Hill') => air.advert(HILL, { timestamp, name, place: PLACE });
const kindsOf = ({ observations }) => observations.map(({ kind, name }) => (kind === 'event' ? name : kind));
const idsOf = ({ observations }) => observations.map(({ id }) => id);

describe('MeshCore observer feeds', () => {
  let decoder;
  beforeEach(() => (decoder = new MeshcoreDecoder({ channels: [`Crew=${CREW_KEY.toString('hex')}`] })));

  const take = (message, more = {}) => decode({ time: NOW, ...message, ...more }, decoder);
  const hear = (raw, observer = ROOF) => take(air.packetsMessage(observer, raw, { snr: -3.5, rssi: -110 }));
  const publish = (content, kind = 'packets') =>
    take({
      topic: `meshcore/BOS/${ROOF.key.toLowerCase()}/${kind}`,
      payload: Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content)),
    });
  const fromRadio = (payload, context = {}) =>
    take({ topic: topicOf({ self: MAST.key.toLowerCase(), ...context }), payload });

  it('give a signed advert its node, and a sighting by the observer', () => {
    const { decoded, observations } = hear(
      air.packet(advertAt(5), { path: ['A1B2', 'C3D4'], hashBytes: 2, region: '#kyiv' }),
    );
    const [identity, position, { id, ...sighting }] = observations;
    assert.deepEqual([identity.name, identity.role], ['Hill', 'repeater']);
    assert.deepEqual([position.lat, position.lon, position.method], [48.5, -24.25, 'fixed']);
    assert.deepEqual(sighting, {
      ...{ kind: 'sighting', time: NOW, entity: `meshcore:${HILL.key}`, receiver: `meshcore:${ROOF.key}` },
      ...{ snr: -3.5, rssi: -110, hops: 2, path: ['A1B2', 'C3D4'] },
      ...{ packet: decoded.packetHash, packetType: 'advert', region: '#kyiv' },
      source: { protocol: 'meshcore', via: `meshcore:${ROOF.key}` },
    });
    const nowhere = air.advert(HILL, { timestamp: 6, place: { lat: 0, lon: 0 } });
    assert.deepEqual(kindsOf(hear(air.packet(nowhere))), ['identity', 'sighting']);
  });

  it('give a path only where the packet has travelled it', () => {
    const travel = (raw) => {
      const { path, hops, pathSnr, entity } = hear(raw).observations.at(-1);
      return [path, hops, pathSnr, entity !== undefined];
    };
    const request = air.addressed(air.PAYLOAD.request, HILL.key, ROOF.key, 'seed');
    const unknown = [undefined, undefined, undefined, false];
    assert.deepEqual(travel(air.packet(request, { path: ['AA'] })), [['AA'], 1, undefined, false]);
    assert.deepEqual(travel(air.packet(request, { path: ['AA'], direct: true })), unknown);
    assert.deepEqual(travel(air.packet(request, { direct: true })), unknown);
    assert.deepEqual(travel(air.packet(advertAt(5), { direct: true })), [[], 0, undefined, true]);
    const trace = air.tracePacket({ tag: 1, route: ['AAAA', 'BBBB', 'CCCC'], snr: [4, -1.25], hashBytes: 2 });
    assert.deepEqual(travel(trace), [['AAAA', 'BBBB'], 2, [4, -1.25], false]);
  });

  it('keep one message, and a sighting for each observer and path', () => {
    const raw = air.packet(TEXT, { path: ['AA'] });
    const copies = [
      hear(raw),
      take(air.rawMessage(ROOF, raw), { time: NOW + 40 }),
      hear(air.packet(TEXT, { path: ['BB'] })),
      hear(raw, MAST),
      fromRadio(air.rxLogMessage(raw)),
      fromRadio(bytes(8, 0, 1, 0, littleEndian(77), 'Marta: on: my way'), { hash: '11', public: true }),
    ].flatMap(({ observations }) => observations);
    const distinct = (wanted) =>
      new Set(copies.filter(({ kind }) => kind === wanted).map(({ id }) => id)).size;
    assert.deepEqual([copies.length, distinct('message'), distinct('sighting')], [11, 1, 3]);
    assert.equal(copies[1].sender, 'Marta');
  });

  it("take an advert for the one in the radio's contacts, until there is a later one", () => {
    const contact = bytes(
      ...[0x8a, hex(HILL.key), 2, 0, 0xff, padded('', 64), padded('Hill', 32)],
      ...[littleEndian(5), coordinates(PLACE), littleEndian(5)],
    );
    assert.deepEqual(idsOf(fromRadio(contact)), idsOf(hear(air.packet(advertAt(5)))).slice(0, 2));
    hear(air.packet(advertAt(6)));
    assert.deepEqual(idsOf(fromRadio(contact)), []);
  });

  it('show the route of a private message, but not its author, and that of one without a key', () => {
    const [message, sighting] = hear(
      air.packet(air.groupText({ timestamp: 1, text: 'Ivan: hi', key: CREW_KEY })),
    ).observations;
    assert.deepEqual([message.source.private, message.source.channel], [true, 'Crew']);
    assert.doesNotMatch(JSON.stringify(sighting), /Ivan|Crew|private/);
    const locked = hear(
      air.packet(air.groupText({ timestamp: 1, text: 'a', key: air.hashtagKey('#other') })),
    );
    assert.deepEqual([kindsOf(locked), locked.skipped.code], [['sighting'], 'no_key']);
  });

  it('do not rewind a node to an older advert, unless its clock was far ahead', () => {
    hear(air.packet(advertAt(200)));
    const replayed = hear(air.packet(advertAt(100, 'Old name')));
    assert.deepEqual([kindsOf(replayed), replayed.skipped.code], [['sighting'], 'old_advert']);
    hear(air.packet(advertAt(4_000_000_000)));
    assert.equal(hear(air.packet(advertAt(300, 'Set right'))).observations[0].name, 'Set right');
  });

  it('find the bytes in any form, under any of the usual keys', () => {
    const { id } = hear(ACK).observations[0];
    const forms = [ACK.toString('hex'), ACK.toString('base64'), [...ACK]];
    const keys =
      'hex raw packet packet_hex frame data payload mesh_packet meshcore_packet rx_packet bytes packet_bytes';
    const contents = [
      ...keys.split(' ').flatMap((key) => forms.map((form) => ({ origin_id: MAST.key, [key]: form }))),
      { raw: null, payload: { packet: ACK } },
      ...[ACK, [...ACK], bytes(forms[0], '\r\n'), bytes(forms[1])],
      bytes('\ufeff', JSON.stringify({ raw: forms[0] }), 0),
    ];
    for (const content of contents) assert.deepEqual(idsOf(publish(content)), [id], JSON.stringify(content));
  });

  it('read numbers as text, as numbers or as null', () => {
    const signal = (SNR, RSSI) => {
      const { snr, rssi } = publish({ raw: ACK.toString('hex'), SNR, RSSI }).observations[0];
      return [snr, rssi];
    };
    assert.deepEqual(
      [signal('4.25', '-93'), signal(0, -93)],
      [
        [4.25, -93],
        [0, -93],
      ],
    );
    for (const absent of [null, '', 'Unknown', 1e9])
      assert.deepEqual(signal(absent, absent), [undefined, undefined]);
  });

  it('name the observer by origin_id where the topic does not', () => {
    const { payload } = air.packetsMessage(MAST, ACK);
    assert.equal(
      take({ topic: 'meshcore/packets', payload }).observations[0].receiver,
      `meshcore:${MAST.key}`,
    );
    assert.equal(take({ topic: 'meshcore/packets', payload: ACK }).skipped.code, 'no_observer');
  });

  it('pass over what was sent, logged or bridged, and name what is broken', () => {
    const raw = ACK.toString('hex');
    assert.deepEqual(publish({ direction: 'tx', raw }).observations, []);
    assert.deepEqual(publish({ type: 'DEBUG', message: raw }, 'debug').observations, []);
    assert.deepEqual(publish({ type: 'EventType.TELEMETRY_RESPONSE', payload: { raw } }).observations, []);
    assert.equal(publish({ origin_id: ROOF.key, hash: raw, raw: null }).skipped.code, 'no_packet');
    assert.throws(() => publish({ raw: raw.slice(1) }), { code: 'malformed', message: /odd number/ });
    assert.throws(() => publish({ raw: '0d05aa' }), { code: 'malformed', message: /ends before/ });
    assert.throws(() => publish(bytes('{"raw": "0d')), { code: 'malformed', message: /JSON/ });
    assert.throws(() => publish(bytes('['.repeat(99), ']'.repeat(99))), { code: 'too_deep' });
  });

  it("read an observer's status, its last will and its heartbeat", () => {
    const stats = { battery_mv: 3900, noise_floor: -118, debug_flags: 1 };
    const [identity, reading, event] = take(air.statusMessage(ROOF, { stats })).observations;
    assert.deepEqual(
      [identity.entity, identity.name, identity.attributes.frequencyMHz],
      [`meshcore:${ROOF.key}`, 'Roof', 869.618],
    );
    assert.deepEqual(reading.values, {
      'device.voltage': 3.9,
      'device.battery_level': 75,
      'radio.noise_floor': -118,
    });
    assert.deepEqual([event.name, event.data], ['observer.status', { status: 'online' }]);
    const will = publish({ status: 'Offline', model: 'unknown', radio: 'unknown' }, 'status');
    assert.deepEqual([kindsOf(will), new Set(idsOf(will)).size], [['observer.status', 'device.offline'], 2]);
    assert.deepEqual(kindsOf(publish(bytes('?'), 'internal')), ['observer.status']);
  });

  it('take only names from what the broker had kept', () => {
    const kept = take(air.statusMessage(ROOF, { status: 'offline' }), { retained: true });
    assert.deepEqual([kindsOf(kept), kept.observations[0].secondHand], [['identity'], true]);
    assert.deepEqual(take(air.packetsMessage(ROOF, ACK), { retained: true }).observations, []);
  });

  it('take plain coordinates as the mode says', () => {
    const cases = [
      [PLACE, 'gps'],
      [{ location: PLACE }, 'x'],
      [PLACE, 'x'],
    ] as const;
    const taken = (mode) => {
      decoder = new MeshcoreDecoder({ coordinates: mode });
      return cases.map(([content, kind]) => publish(content, kind).observations.length).join('');
    };
    assert.deepEqual([undefined, 'topic', 'strict', 'any', 'off'].map(taken), [
      '100',
      '100',
      '110',
      '111',
      '000',
    ]);
  });

  it('read plain coordinates as text or scaled, for the node that they name', () => {
    const place = (content) => {
      const { observations, skipped } = publish(content, 'position');
      return skipped?.code ?? [observations[0].entity.slice(-2), observations[0].lat, observations[0].lon];
    };
    for (const content of [
      { latitude: '48.5', lng: '-24.25' },
      { lat: 485_000_000, longitude: -242_500_000 },
      { text: 'Lat: 48.5, Lon: -24.25' },
      bytes('lat 48.5 lon -24.25'),
    ])
      assert.deepEqual(place(content), ['AB', 48.5, -24.25]);
    assert.deepEqual(place({ device_id: MAST.key, ...PLACE }), ['CD', 48.5, -24.25]);
    assert.equal(place({ device_id: 'truck', ...PLACE }), 'no_sender');
    assert.equal(place({ lat: 0, lon: 0 }), 'no_position');
    assert.equal(place({ lat: 1e12, lon: 1 }), 'no_packet');
  });

  it("show the inspector a message's text, and leave it other protocols' frames", () => {
    assert.equal(
      decoder.inspect({ time: NOW, ...air.packetsMessage(ROOF, air.packet(TEXT)) }).text,
      'Marta: on: my way',
    );
    assert.equal(decoder.inspect({ time: NOW, topic: 'tele/7/v1', payload: ACK }), undefined);
  });

  it('give sound observations or a clear error for any JSON', () => {
    const names = 'raw data SNR RSSI status origin origin_id radio stats lat lon name id direction model';
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(ACK.toString('hex'), ROOF.key, '12', 1e30),
    );
    const contents = fc.dictionary(fc.constantFrom(...names.split(' ')), values);
    holds(
      fc.property(
        fc.oneof(contents, fc.jsonValue()),
        fc.constantFrom('packets', 'status', 'gps'),
        (content, kind) => {
          try {
            publish(content, kind);
          } catch (error) {
            assert.ok(
              error instanceof InputError && ['malformed', 'too_deep'].includes(error.code),
              error as Error,
            );
          }
        },
      ),
      1000,
    );
  });
});
