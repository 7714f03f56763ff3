import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { HOUR, MINUTE } from '../../../runtime/model/time.js';
import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { TakPacket } from '../../../runtime/protocols/meshtastic/messages/atak.js';
import * as payloads from '../../../runtime/protocols/meshtastic/messages/payloads.js';
import { Telemetry } from '../../../runtime/protocols/meshtastic/messages/telemetry.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { parseTopic } from '../../../runtime/protocols/meshtastic/topic.js';
import { dataFrame, positionFrame, textFrame } from '../../../runtime/simulator/meshtastic/packets.js';
import { holds } from '../../support/property.js';
import { messagesOf } from './arbitraries.js';
import { COPY, envelope, GATEWAY, json, NOW, plain, read, refusedAs, SENDER } from './support.js';

const idsOf = (frame, decoder?) => read(frame, decoder).content.map(({ id }) => id);

describe('Meshtastic: topics', () => {
  it('finds the kind under any root', () => {
    for (const root of ['msh', '/mesh12', 'msh/US/2/json/x']) {
      assert.deepEqual(parseTopic(`${root}/2/e/A/B/!0000beef`), {
        root,
        kind: 'e',
        channel: 'A/B',
        gateway: '!0000beef',
      });
    }
    assert.equal(parseTopic('msh/EU_868/2/map/')?.kind, 'map');
    assert.equal(parseTopic('msh/12/e/x/y'), undefined);
  });

  it('takes a retained status for no sign of life, and never for protobuf', () => {
    const topic = 'msh/2/stat/!0000beef';
    const [{ entity, name, secondHand }] = read({ topic, payload: Buffer.from('offline') }).observations;
    assert.deepEqual([entity, name, secondHand], [GATEWAY, 'gateway.offline', true]);
    assert.throws(() => read({ ...textFrame(COPY, 'hi'), topic }), refusedAs('malformed'));
  });

  it('skips a JSON downlink request', () => {
    const payload = Buffer.from('{"from":1234,"type":"sendtext","payload":"hi"}');
    const { observations, skipped } = read({ topic: 'msh/2/json/mqtt/', payload });
    assert.deepEqual([observations, skipped.code], [[], 'downlink']);
  });

  it('does not take an envelope that starts with a line feed and a brace for JSON', () => {
    const frames = Array.from({ length: 120 }, (_, length) => textFrame(COPY, 'x'.repeat(length)));
    const { payload } = frames.find(({ payload }) => payload.toString('latin1', 0, 2) === '\n{')!;
    assert.equal(read({ payload }).decoded.portnum, 1);
  });
});

describe('Meshtastic: one packet, many receptions', () => {
  it('gives the content and the reception, timed by arrival', () => {
    const frame = {
      ...textFrame({ ...COPY, time: 5000, rssi: -101, snr: -2.5, hops: 2 }, 'hi'),
      link: 'broker',
    };
    const source = {
      protocol: 'meshtastic',
      link: 'broker',
      via: GATEWAY,
      channel: 'LongFast',
      okToMqtt: true,
    };
    const common = { entity: SENDER, time: NOW, source };
    assert.deepEqual(
      read(frame).observations.map(({ id, ...rest }) => rest),
      [
        { ...common, kind: 'message', text: 'hi' },
        {
          ...common,
          kind: 'sighting',
          receiver: GATEWAY,
          packet: 'a1b2c3d4:12345678',
          rssi: -101,
          snr: -2.5,
          hops: 2,
        },
      ],
    );
  });

  it('gives content the same id in every form, and each gateway one reception', () => {
    const place = { latitude_i: 486200001, longitude_i: 0 };
    const neighbours = { node_id: COPY.from, neighbors: [{ node_id: 5, snr: 6 }] };
    for (const [portnum, bytes, type, payload] of [
      [1, 'hi', 'text', { text: 'hi' }],
      [1, 'Grüße', 'text', { text: 'Gr\0\0\0\0e' }],
      [1, '{ "b": 1.50, "a": 2 }', 'text', { a: 2, b: 1.5 }],
      [1, '{"text": "hi"}', 'text', { text: 'hi' }],
      [3, encode(payloads.Position, { ...place, location_source: 1 }), 'position', place],
      [4, encode(payloads.User, { long_name: 'Hut' }), 'nodeinfo', { longname: 'Hut' }],
      [8, encode(payloads.Waypoint, place), 'waypoint', place],
      [10, 'Gate detected', 'detection', { text: 'Gate detected' }],
      [34, encode(payloads.Paxcount, { ble: 1 }), 'paxcounter', { ble_count: 1 }],
      [67, encode(Telemetry, { device_metrics: { battery_level: 5 } }), 'telemetry', { battery_level: 5 }],
      [71, encode(payloads.NeighborInfo, neighbours), 'neighborinfo', neighbours],
    ] as any) {
      const decoder = new MeshtasticDecoder();
      const copies = [
        dataFrame({ ...COPY, gateway: 7 }, { portnum, payload: Buffer.from(bytes) }),
        plain(portnum, bytes),
        json(type, payload, { from: COPY.from | 0 }),
      ].map((frame, index) => read({ ...frame, time: NOW - MINUTE + index * MINUTE }, decoder));
      assert.equal(new Set(copies.map(({ content: [{ id }] }) => id)).size, 1, type);
      assert.equal(new Set(copies.map(({ reception }) => reception.id)).size, 2, type);
    }
  });

  it('takes a recurring packet id for a new packet if it comes late or says something else', () => {
    const decoder = new MeshtasticDecoder();
    const ids = [
      textFrame(COPY, 'one'),
      textFrame(COPY, 'two'),
      { ...textFrame(COPY, 'one'), time: NOW + HOUR },
      positionFrame(COPY, { lat: 1, lon: 1 }),
      positionFrame(COPY, { lat: 1, lon: 2 }),
    ].flatMap((frame) => idsOf(frame, decoder));
    assert.equal(new Set(ids).size, 5);
  });

  it('knows a store-and-forward replay hours later, and takes it for no sign of life', () => {
    const decoder = new MeshtasticDecoder();
    const [original] = idsOf(textFrame(COPY, 'hi'), decoder);
    const payload = encode(payloads.StoreAndForward, { rr: 9, text: btoa('hi') });
    const replay = { ...dataFrame({ ...COPY, to: 7 }, { portnum: 65, payload }), time: NOW + 3 * HOUR };
    const { content, reception } = read(replay, decoder);
    assert.deepEqual(
      content.map(({ id, text, to, secondHand }) => [id, text, to, secondHand]),
      [[original, 'hi', undefined, true]],
    );
    assert.deepEqual([reception.secondHand, reception.rssi, reception.hops], [true, undefined, undefined]);
  });

  it('never merges receipts of id 0, yet replays one to the same ids', () => {
    const decoder = new MeshtasticDecoder();
    const frame = positionFrame({ ...COPY, id: 0 }, { lat: 1, lon: 1 });
    assert.notDeepEqual(idsOf(frame, decoder), idsOf({ ...frame, time: NOW + 1 }, decoder));
    assert.deepEqual(idsOf(frame, decoder), idsOf(frame));
  });

  it('reports signal and hops only where they are known', () => {
    const heard = { rx_rssi: -80, hop_start: 3, hop_limit: 3 };
    const signal = { rssi: -80, snr: 0 };
    for (const [frame, expected] of [
      [plain(1, 'x', { packet: heard }), { ...signal, hops: 0 }],
      [plain(1, 'x', { packet: { ...heard, hop_limit: 4 } }), signal],
      [plain(1, 'x', { packet: { ...heard, hop_limit: 0 } }), signal],
      [plain(1, 'x', { packet: { rx_rssi: -80 } }), signal],
      [plain(1, 'x', { packet: { rx_rssi: -80 }, data: { bitfield: 0 } }), { ...signal, hops: 0 }],
      [plain(1, 'x', { packet: { ...heard, rx_rssi: 0, rx_snr: 5 } }), {}],
      [plain(1, 'x', { packet: { ...heard, rx_rssi: 0, hop_limit: 1 } }), { hops: 2 }],
      [plain(1, 'x', { packet: { ...heard, via_mqtt: true } }), {}],
      [plain(1, 'x', { packet: { ...heard, transport_mechanism: 6 } }), {}],
      [json('', undefined, { rssi: -80, hops_away: 0 }), { ...signal, hops: 0 }],
      [json('', undefined, { hops_away: 0 }), {}],
    ]) {
      const { id, entity, time, source, kind, receiver, packet, ...measured } = read(frame).reception;
      assert.deepEqual(measured, expected);
    }
  });

  it('has no sighting of a gateway by itself, or by something that is no node', () => {
    for (const gateway of ['!a1b2c3d4', '!A1B2C3D4', 'bridge', '!ffffffff']) {
      assert.deepEqual(
        read(plain(1, 'x', { gateway })).observations.map(({ kind }) => kind),
        ['message'],
      );
    }
  });

  it("keeps the sender's consent", () => {
    const consent = (frame) => read(frame).content[0].source.okToMqtt;
    assert.deepEqual(
      [3, 2, undefined].map((bitfield) => consent(plain(1, 'x', { data: { bitfield } }))),
      [true, false, false],
    );
    assert.equal(consent(json('text', { text: 'x' })), undefined);
  });
});

describe('Meshtastic: bad input', () => {
  const decoder = new MeshtasticDecoder({ privateKeys: ['11'.repeat(32)] });
  const TABLES = {
    3: payloads.Position,
    4: payloads.User,
    5: payloads.Routing,
    8: payloads.Waypoint,
    34: payloads.Paxcount,
    36: payloads.StatusMessage,
    65: payloads.StoreAndForward,
    67: Telemetry,
    70: payloads.RouteDiscovery,
    71: payloads.NeighborInfo,
    72: TakPacket,
    73: payloads.MapReport,
  };
  const soundFrames = fc.oneof(
    ...Object.entries(TABLES).map(([port, table]) =>
      fc.tuple(messagesOf(table), fc.nat(1), fc.boolean()).map(([message, request_id, encrypted]) => {
        const data = { portnum: Number(port), payload: encode(table, message), request_id };
        return encrypted ? dataFrame(COPY, data) : envelope({ decoded: data });
      }),
    ),
  );

  /** `read` checks the observations. Only `parse` may throw, and only InputError. */
  function isRefusedOrValid(frame) {
    try {
      decoder.parse({ ...frame, time: NOW });
    } catch (error) {
      return error instanceof InputError;
    }
    return Array.isArray(read(frame, decoder).observations);
  }

  it('names the cause', () => {
    assert.throws(() => read({ payload: Buffer.alloc(70_000) }), refusedAs('too_large'));
    const deep = Buffer.from(`{"payload":${'['.repeat(20_000)}${']'.repeat(20_000)}}`);
    assert.throws(() => read({ payload: deep }), refusedAs('too_deep'));
    for (const frame of [
      envelope({}),
      plain(3, [0x0d, 1]),
      json('text', 'x', { from: '5' }),
      json('text', 'x', { id: 2 ** 32 }),
    ]) {
      assert.throws(() => read(frame), refusedAs('malformed'));
    }
  });

  it('creates no node for a sender that is none', () => {
    for (const from of [0, 0xffffffff]) {
      const { observations, skipped } = read(textFrame({ ...COPY, from }, 'x'));
      assert.deepEqual([observations, skipped.code], [[], 'no_sender']);
    }
  });

  it('refuses random bytes', () => {
    holds(
      fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
        assert.throws(() => read({ payload: Buffer.from(bytes) }, decoder), refusedAs('malformed'));
      }),
      1000,
    );
  });

  it('gives valid observations for any values in any payload', () => {
    holds(
      fc.property(soundFrames, (frame) => read(frame, decoder).reception.entity === SENDER),
      1000,
    );
  });

  it('copes with changed bytes', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    holds(
      fc.property(soundFrames, changes, (frame, changes) => {
        const payload = Buffer.from(frame.payload);
        for (const [at, byte] of changes) payload[at % payload.length] = byte;
        return isRefusedOrValid({ payload });
      }),
      1000,
    );
  });

  it('copes with any JSON under any type', () => {
    const types =
      'text position nodeinfo telemetry waypoint neighborinfo traceroute detection paxcounter gpios_changed';
    const names =
      'text latitude_i longitude_i precision_bits ground_track longname hardware role battery_level voltage temperature pm10 expire neighbors node_id snr route snr_back ble_count gpio_value';
    const values = fc.oneof(fc.integer(), fc.jsonValue({ maxDepth: 2 }));
    const payloads = fc.oneof(values, fc.dictionary(fc.constantFrom(...names.split(' ')), values));
    holds(
      fc.property(fc.constantFrom(...types.split(' ')), payloads, (type, payload) =>
        isRefusedOrValid(json(type, payload)),
      ),
      1000,
    );
  });
});
