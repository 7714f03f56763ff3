import assert from 'node:assert/strict';
import fc from 'fast-check';
import { beaconOf } from '../../../runtime/protocols/presence/beacons.js';
import { holds } from '../../support/property.js';

const hex = (text) => Buffer.from(text.replace(/[ -]/g, ''), 'hex');
const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((array) => Buffer.from(array));
const word = (value) => value.toString(16).padStart(4, '0');
const fromMaker = (manufacturerData) => beaconOf({ manufacturerData, serviceData: [] });
const fromService = (data, uuid = 'feaa') => beaconOf({ serviceData: [{ uuid, data }] });

const IBEACON = hex('4c00 0215 E2C56DB5-DFFB-48D2-B060-D0F5A71096E0 0001 0102 c5');
const UID = hex('00 e7 edd1ebeac04e5defa017 0bdb87539b67 0000');

describe('beacon ids', () => {
  it('reads an iBeacon and an Eddystone-UID, and prefers the first', () => {
    const id = 'ibeacon:e2c56db5-dffb-48d2-b060-d0f5a71096e0:1:258';
    assert.equal(fromMaker(IBEACON), id);
    for (const uuid of ['feaa', '0000FEAA-0000-1000-8000-00805F9B34FB'])
      assert.equal(fromService(UID, uuid), 'eddystone:edd1ebeac04e5defa017:0bdb87539b67');
    assert.equal(beaconOf({ manufacturerData: IBEACON, serviceData: [{ uuid: 'feaa', data: UID }] }), id);
  });

  it('finds none in other makers, services and frames, or in a frame that was cut', () => {
    assert.equal(fromMaker(Buffer.concat([hex('5900'), IBEACON.subarray(2)])), undefined);
    assert.equal(fromMaker(Buffer.concat([hex('4c00 1005'), IBEACON.subarray(4)])), undefined);
    assert.equal(fromService(UID, 'fe9f'), undefined);
    assert.equal(fromService(Buffer.concat([hex('10'), UID.subarray(1)])), undefined);
    for (let length = 0; length < 25; length++)
      assert.equal(fromMaker(IBEACON.subarray(0, length)), undefined);
    for (let length = 0; length < 18; length++) assert.equal(fromService(UID.subarray(0, length)), undefined);
  });

  it('gives back any id, whatever the power and the padding', () => {
    const number = fc.integer({ min: 0, max: 0xffff });
    holds(
      fc.property(fc.uuid(), number, number, bytes(1, 3), (uuid, major, minor, rest) => {
        const data = Buffer.concat([hex(`4c000215${uuid}${word(major)}${word(minor)}`), rest]);
        assert.equal(fromMaker(data), `ibeacon:${uuid}:${major}:${minor}`);
      }),
    );
    holds(
      fc.property(bytes(1), bytes(10), bytes(6), bytes(0, 2), (power, namespace, instance, rest) => {
        const data = Buffer.concat([hex('00'), power, namespace, instance, rest]);
        assert.equal(fromService(data), `eddystone:${namespace.toString('hex')}:${instance.toString('hex')}`);
      }),
    );
  });

  it('gives a well-formed id or none for any bytes', () => {
    const form = /^(none|ibeacon:[\da-f-]{36}:\d{1,5}:\d{1,5}|eddystone:[\da-f]{20}:[\da-f]{12})$/;
    const start = fc.constantFrom('', '00', '4c000215').map(hex);
    holds(
      fc.property(start, bytes(0, 40), (first, rest) => {
        const data = Buffer.concat([first, rest]);
        for (const id of [fromMaker(data), fromService(data)]) assert.match(id ?? 'none', form);
      }),
    );
  });
});
