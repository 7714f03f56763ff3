import assert from 'node:assert/strict';
import { CayenneLpp } from '@liamcottle/meshcore.js';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { PUSH, REPLY } from '../../../runtime/protocols/meshcore/companion/codes.js';
import { parseLpp } from '../../../runtime/protocols/meshcore/companion/lpp.js';
import { contextOf, topicOf } from '../../../runtime/protocols/meshcore/companion/topic.js';
import { MeshcoreDecoder } from '../../../runtime/protocols/meshcore/decoder.js';
import { holds } from '../../support/property.js';
import { decode, hex } from './support.js';

const SELF = 'ab'.repeat(32);
const PEER = 'cd'.repeat(32);
const PREFIX = PEER.slice(0, 12);
const NOW = 1_800_000_000_000;

const frameOf = (message, context = {}, time = NOW) => ({
  topic: topicOf({ self: SELF, peer: PEER, ...context }),
  payload: typeof message === 'string' ? hex(message) : message,
  time,
});
const fields = (message) => {
  const { context, ...rest } = decode(frameOf(message)).decoded;
  return rest;
};
const telemetry = (records) => decode(frameOf(`8b 00 ${PREFIX} ${records}`));

describe('MeshCore companion messages', () => {
  it('reads a direct message with and without an SNR, and a room post with its signature', () => {
    const common = { event: 'CONTACT_MSG_RECV', type: 'PRIV', pubkey_prefix: PREFIX, sender_timestamp: 258 };
    assert.deepEqual(fields(`07 ${PREFIX} ff 00 02010000 6869`), {
      ...{ ...common, path_hash_mode: -1, path_len: 255, txt_type: 0, text: 'hi' },
    });
    assert.deepEqual(fields(`10 f6 0000 ${PREFIX} 45 02 02010000 01020304 6869f09f`), {
      ...{
        ...common,
        SNR: -2.5,
        path_hash_mode: 1,
        path_len: 5,
        txt_type: 2,
        signature: '01020304',
        text: 'hi',
      },
    });
  });

  it('reads only the used part of a path, and -1 for none', () => {
    const contact = (route) =>
      fields(`03 ${PEER} 02 00 ${route} ${'11'.repeat(64)} 41${'00'.repeat(31)} 01000000`);
    assert.deepEqual([contact('42').out_path, contact('42').out_path_len], ['11111111', 2]);
    const { out_path, out_path_len, out_path_hash_mode } = contact('ff');
    assert.deepEqual([out_path, out_path_len, out_path_hash_mode], ['', -1, -1]);
  });

  it('reads a trace with hops of two bytes', () => {
    assert.deepEqual(fields('89 00 04 01 07000000 09000000 aaaabbbb 28 f8 05'), {
      ...{ event: 'TRACE_DATA', tag: 7, auth: 9, flags: 1, path_len: 2 },
      path: [{ hash: 'aaaa', snr: 10 }, { hash: 'bbbb', snr: -2 }, { snr: 1.25 }],
    });
  });

  it("accepts older firmware's shorter messages and newer firmware's longer ones", () => {
    assert.deepEqual(fields('0c ac0f'), { event: 'BATTERY', level: 4012 });
    assert.deepEqual(fields('0c ac0f 01000000 02000000 ffff'), {
      event: 'BATTERY',
      level: 4012,
      used_kb: 1,
      total_kb: 2,
    });
    assert.deepEqual(fields('0d 02'), { event: 'DEVICE_INFO', 'fw ver': 2 });
    assert.deepEqual(fields(`85 01 ${PREFIX}`), {
      event: 'LOGIN_SUCCESS',
      permissions: 1,
      is_admin: true,
      pubkey_prefix: PREFIX,
    });
    assert.throws(() => fields('80 abcd'), { code: 'malformed', message: /128 ends early/ });
  });

  it('counts a cut packet that it overheard and unknown messages as skipped', () => {
    const { decoded, skipped } = decode(frameOf('88 1d a3 0d04b891647e'));
    assert.deepEqual(
      [decoded.snr, decoded.rssi, decoded.payload, skipped.code],
      [7.25, -93, '0d04b891647e', 'malformed'],
    );
    assert.equal(decode(frameOf('9f')).skipped.code, 'unknown_message');
  });

  it('takes a retry for one message, but not the same text from another sender or at another time', () => {
    const decoder = new MeshcoreDecoder();
    const idOf = (prefix, route, timestamp, time) =>
      decode(frameOf(`07 ${prefix} ${route} 00 ${timestamp} 6f6b`, {}, time), decoder).observations[0].id;
    const first = idOf(PREFIX, 'ff', '01000000', NOW);
    assert.equal(idOf(PREFIX, '03', '01000000', NOW + 45_000), first);
    assert.notEqual(idOf('ee'.repeat(6), 'ff', '01000000', NOW), first);
    assert.notEqual(idOf(PREFIX, 'ff', '02000000', NOW), first);
  });

  it('keeps equal replies apart, and gives a replayed frame its first id', () => {
    const idAt = (time) => decode(frameOf('0c ac0f', {}, time)).observations[0].id;
    assert.notEqual(idAt(NOW), idAt(NOW + 1000));
    assert.equal(idAt(NOW), idAt(NOW));
  });

  it('gives sound observations or an InputError for any bytes', () => {
    const code = fc.constantFrom(...Object.values(REPLY), ...Object.values(PUSH));
    const context = fc.constantFrom({}, { self: undefined, peer: undefined });
    holds(
      fc.property(code, fc.uint8Array({ maxLength: 280, size: 'max' }), context, (code, rest, context) => {
        const frame = frameOf(Buffer.of(code, ...rest), context);
        try {
          new MeshcoreDecoder().parse(frame);
        } catch (error) {
          return assert.ok(error instanceof InputError, error);
        }
        assert.doesNotMatch(JSON.stringify(decode(frame).decoded), /"(ble_pin|channel_secret)"/);
      }),
      2000,
    );
  });

  it('carries any channel name through the topic, and reads any topic', () =>
    holds(
      fc.property(fc.string({ unit: 'binary', minLength: 1, maxLength: 31 }), (channel) => {
        const context = { self: SELF, request: 2, channel, public: true };
        assert.doesNotMatch(topicOf(context), /[#+]/);
        assert.deepEqual(contextOf(topicOf(context)), context);
        assert.equal(contextOf(`radio/meshcore/self/%${channel}`).self, undefined);
      }),
    ));
});

describe('Cayenne LPP', () => {
  const CASES: [string, object][] = [
    ['00 01', { digital_input: 1 }],
    ['01 00', { digital_output: 0 }],
    ['02 ff38', { analog_input: -2 }],
    ['03 007b', { analog_output: 1.23 }],
    ['64 ffffffff', { generic_sensor: 4294967295 }],
    ['65 9c40', { lux: 40000 }],
    ['66 01', { presence: true }],
    ['67 ffd7', { temperature: -4.1 }],
    ['68 a1', { relative_humidity: 80.5 }],
    ['71 04d2 fb2e 0000', { acc_x: 1.234, acc_y: -1.234, acc_z: 0 }],
    ['73 2794', { barometric_pressure: 1013.2 }],
    ['74 04e2', { voltage: 12.5 }],
    ['75 ff06', { current: -250 }],
    ['76 00000032', { frequency: 50 }],
    ['78 2a', { percentage: 42 }],
    ['79 ffe4', { altitude: -28 }],
    ['7d 01a4', { concentration: 420 }],
    ['80 003c', { power: 60 }],
    ['82 000005dc', { distance: 1500 }],
    ['83 000005dc', { energy: 1.5 }],
    ['84 010e', { direction: 270 }],
    ['85 6b49d200', { time: 1_800_000_000 }],
    ['86 0064 ff9c 0001', { gyro_x: 1, gyro_y: -1, gyro_z: 0.01 }],
    ['87 ff8000', { red: 255, green: 128, blue: 0 }],
    ['8e 00', { switch: false }],
  ];

  it('names the value of every type', () => {
    for (const [record, expected] of CASES) {
      const { observations, skipped } = telemetry(`02 ${record} 0000`);
      const named = Object.entries(expected).map(([name, value]) => [`ch2.${name}`, value]);
      assert.deepEqual([observations[0].values, skipped], [Object.fromEntries(named), undefined]);
    }
  });

  it("gives the node's own channel the usual names, and a level for the battery rule", () => {
    const [reading] = telemetry('01 74 014a 01 67 00d2').observations;
    assert.deepEqual(reading.values, {
      'device.voltage': 3.3,
      'environment.temperature': 21,
      'device.battery_level': 25,
    });
    assert.deepEqual(Object.values(reading.units), ['V', '°C', '%']);
    assert.equal(telemetry('01 74 014a 01 78 50').observations[0].values['device.battery_level'], 80);
    assert.deepEqual(telemetry('01 74 04e2').observations[0].values, { 'device.voltage': 12.5 });
    assert.deepEqual(telemetry('01 74 0000').observations, []);
  });

  it('makes a position of GPS, unless there is no fix', () => {
    const [{ kind, lat, lon, altitudeM }] = telemetry('01 88 06765f f2960a 0003e8').observations;
    assert.deepEqual([kind, lat, lon, altitudeM], ['position', 42.3519, -87.9094, 10]);
    assert.deepEqual(telemetry('01 88 000000 000000 000000').observations, []);
  });

  it('keeps what precedes an unknown or cut record, and says so', () => {
    for (const rest of ['03 f0 0102', '03 67 01', '03']) {
      const { observations, skipped } = telemetry(`02 67 00d2 ${rest}`);
      assert.deepEqual(
        [observations[0].values, skipped.code],
        [{ 'ch2.temperature': 21 }, 'unknown_telemetry'],
      );
    }
  });

  it('agrees with meshcore.js on the types that it reads', () => {
    const sizes = {
      100: 4,
      101: 2,
      102: 1,
      103: 2,
      104: 1,
      115: 2,
      116: 2,
      117: 2,
      120: 1,
      125: 2,
      128: 2,
      136: 9,
    };
    const record = fc
      .tuple(
        fc.integer({ min: 1, max: 255 }),
        fc.constantFrom(...Object.keys(sizes).map(Number)),
        fc.uint8Array({ minLength: 9, maxLength: 9 }),
      )
      .map(([channel, type, data]) => {
        // It takes light and voltage for signed.
        if (type === 101 || type === 116) data[0] &= 0x7f;
        return Buffer.of(channel, type, ...data.subarray(0, sizes[type]));
      });
    const values = (records) => records.map(({ channel, value }) => [channel, value]);
    holds(
      fc.property(fc.array(record, { minLength: 1 }), (records) => {
        const data = Buffer.concat(records);
        assert.equal(parseLpp(data).lpp.length, records.length);
        assert.deepEqual(values(parseLpp(data).lpp), values(CayenneLpp.parse(data)));
      }),
    );
  });
});
