import assert from 'node:assert/strict';
import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import * as upstream from '@meshtastic/protobufs';
import fc from 'fast-check';
import * as atak from '../../../runtime/protocols/meshtastic/messages/atak.js';
import * as channelSet from '../../../runtime/protocols/meshtastic/messages/channel-set.js';
import * as enums from '../../../runtime/protocols/meshtastic/messages/enums.js';
import * as envelope from '../../../runtime/protocols/meshtastic/messages/envelope.js';
import * as payloads from '../../../runtime/protocols/meshtastic/messages/payloads.js';
import * as telemetry from '../../../runtime/protocols/meshtastic/messages/telemetry.js';
import { decode } from '../../../runtime/protocols/meshtastic/protobuf/decode.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { holds } from '../../support/property.js';
import { messagesOf } from './arbitraries.js';
import { refusedAs } from './support.js';

const official: any = Object.assign({}, ...Object.values(upstream));
const { CompressedTakPacket, ...tables } = { ...envelope, ...payloads, ...telemetry, ...atak, ...channelSet };
const { Position, RouteDiscovery, User, Routing } = payloads;
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

const OFFICIAL_NAMES = { TakPacket: 'TAKPacket', LoRaConfig: 'Config_LoRaConfig' };

/** Fields that came after the release of the official package. */
const NEWER = /^(xeddsa_|adc_voltage|one_wire|lightning_|geofence_radius|bounding_box|notify_on_)/;

/** Our message as the official library takes it. Fields are matched by name, so a wrong number or type shows. */
function toOfficial(table, schema, message) {
  const result = {};
  for (const { name, type, rule } of table.fields.filter(({ name }) => name in message)) {
    const field = schema.fields.find((field) => field.name === name);
    assert.ok(field, `${table.name}.${name} is not in the official schema`);
    const convert = (value) => {
      if (typeof type !== 'string') return toOfficial(type, field.message, value);
      if (type === 'uint64') return BigInt(value);
      return type === 'base64' || type === 'bytes' ? new Uint8Array(Buffer.from(value, 'base64')) : value;
    };
    const value = rule === 'repeated' ? message[name].map(convert) : convert(message[name]);
    if (field.oneof) result[field.oneof.localName] = { case: field.localName, value };
    else result[field.localName] = value;
  }
  return create(schema, result);
}

describe('Meshtastic: protobuf codec', () => {
  for (const [name, table] of Object.entries<any>(tables)) {
    it(`agrees with the official library on ${name}, both ways`, () => {
      const schema = official[`${OFFICIAL_NAMES[name] ?? name}Schema`];
      const agrees = (message) => {
        const theirs = toOfficial(table, schema, message);
        const theirBytes = Buffer.from(toBinary(schema, theirs));
        assert.deepEqual(decode(table, theirBytes), message);
        assert.deepEqual(fromBinary(schema, new Uint8Array(encode(table, message))), theirs);
        assert.deepEqual(encode(table, message), theirBytes);
      };
      holds(fc.property(messagesOf(table, NEWER), agrees), 80);
    });
  }

  it('reads back whatever it writes, newer fields included', () => {
    for (const table of [...Object.values<any>(tables), CompressedTakPacket]) {
      const survives = (message) => assert.deepEqual(decode(table, encode(table, message)), message);
      holds(fc.property(messagesOf(table), survives), 30);
    }
  });

  it('names numbers as the official enums do', () => {
    const { HardwareModel, Config_DeviceConfig_Role, Config_LoRaConfig_RegionCode } = official;
    for (const [ours, theirs] of [
      [enums.HARDWARE, HardwareModel],
      [enums.ROLES, Config_DeviceConfig_Role],
      [enums.REGIONS, Config_LoRaConfig_RegionCode],
    ]) {
      for (const [number, name] of Object.entries(ours)) assert.equal(name, theirs[number]);
    }
  });

  it('keeps a zero only where presence is explicit', () => {
    assert.deepEqual(decode(Position, hex('18 00  28 00')), { altitude: 0 });
  });

  it('skips unknown fields of every wire type, and keeps unknown enum numbers', () => {
    const unknown = 'f801 ffffffffffffffffff01  f901 0102030405060708  fa01 02aabb  fd01 01020304';
    assert.deepEqual(decode(User, hex(`${unknown} 28 e707`)), { hw_model: 999 });
  });

  it('takes repeated numbers packed or not, and ten-byte negatives', () => {
    const bytes = hex('10 04  12 02 0809  10 80ffffffffffffffff01');
    assert.deepEqual(decode(RouteDiscovery, bytes), { snr_towards: [4, 8, 9, -128] });
  });

  it('lets the last value win, and merges a message that occurs twice', () => {
    assert.deepEqual(decode(User, hex('28 05  28 00')), {});
    assert.deepEqual(decode(Routing, hex('0a00  18 03')), { error_reason: 3 });
    assert.deepEqual(decode(telemetry.Telemetry, hex('12 02 0832  12 02 2807')), {
      device_metrics: { battery_level: 50, uptime_seconds: 7 },
    });
  });

  it('keeps a message whose text is not UTF-8', () => {
    assert.deepEqual(decode(User, hex('12 03 41f09f  28 09')), { long_name: 'A\ufffd', hw_model: 9 });
  });

  it('refuses broken structure', () => {
    for (const bytes of ['12 05 41', '28', '28 ffffffffffffffffffff01', '00 00', '7b', '2d 00000000']) {
      assert.throws(() => decode(User, hex(bytes)), refusedAs('malformed'), bytes);
    }
    // A field may not reach out of its message, even into bytes that exist.
    assert.throws(() => decode(telemetry.Telemetry, hex('12 01 08  0d 00000000')), refusedAs('malformed'));
  });
});
