import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { TimeZone } from '../../../runtime/model/time-zone.js';
import { DAY, MINUTE } from '../../../runtime/model/time.js';
import { PresenceDecoder } from '../../../runtime/protocols/presence/decoder.js';
import { hashOfAddress } from '../../../runtime/protocols/presence/hashes.js';
import { standaloneContext } from '../../../runtime/protocols/presence/standalone.js';
import { readTagId } from '../../../runtime/protocols/presence/tag-ids.js';
import { holds } from '../../support/property.js';
import { batchOf, detection, HASH, MAC } from './batches.js';

const NOW = Date.parse('2026-11-15T12:00:00Z');
const checkObservation = checker(Observation);

function read(batch, { time = NOW, zone = 'Europe/Madrid' } = {}): any {
  const decoder = new PresenceDecoder({ ...standaloneContext('secret'), scannerTimeZone: () => zone });
  const frame = { payload: Buffer.isBuffer(batch) ? batch : Buffer.from(JSON.stringify(batch)), time };
  const { observations, skipped } = decoder.interpret(decoder.parse(frame), frame);
  observations.forEach((observation) => checkObservation(observation, 'observation'));
  return { identity: observations[0], sightings: observations.slice(1), skipped };
}

const sightingAt = (timestamp, options?) => read(batchOf([detection({ timestamp })]), options).sightings[0];

describe('presence decoder', () => {
  it('gives the scanner an identity, and each detection a sighting under a keyed pseudonym', () => {
    assert.equal(hashOfAddress('a1-b2-c3-d4-e5-f1'), HASH);
    const { identity, sightings } = read(
      batchOf([detection({ timestamp: '2026-11-15T10:29:55.482113+01:00' })], {
        name: 'Door',
        location: 'Hall',
      }),
    );
    assert.deepEqual(
      [identity.entity, identity.name, identity.attributes, identity.time],
      ['scanner:door', 'Door', { delayS: 9005, location: 'Hall' }, NOW],
    );
    assert.deepEqual(sightings, [
      {
        id: sightings[0].id,
        kind: 'sighting',
        entity: `anon:${createHmac('sha256', 'secret').update(HASH).digest('hex')}`,
        time: Date.parse('2026-11-15T09:29:55.482Z'),
        source: { protocol: 'presence', private: true },
        receiver: 'scanner:door',
        rssi: -58,
        hops: 0,
      },
    ]);
  });

  it('reads a heartbeat, and takes back the detail of a fault that is over', () => {
    const attributes = (scanner) => read(batchOf([], { scanner })).identity.attributes;
    assert.deepEqual(attributes({ interval_s: 40, state: 'failing', detail: 'No adapter' }), {
      delayS: 0,
      intervalS: 40,
      state: 'failing',
      detail: 'No adapter',
    });
    assert.deepEqual(attributes({ interval_s: 'soon', state: 'scanning' }), {
      delayS: 0,
      state: 'scanning',
      detail: null,
    });
  });

  it('skips and counts each bad entry, and keeps the rest', () => {
    const faults = {
      bad_detection: [null, 'text', []],
      bad_hash: [undefined, MAC, HASH.slice(1), 7].map((device_hash) => detection({ device_hash })),
      bad_rssi: [undefined, 1, -128, '-60', -60.5].map((rssi) => detection({ rssi })),
      bad_time: ['', 'noon', '2026-02-30T10:00:00', '2026-01-01T24:30', 5].map((timestamp) =>
        detection({ timestamp }),
      ),
    };
    const good = [0, -127].map((rssi) => detection({ rssi, device_hash: hashOfAddress(String(rssi + 200)) }));
    const { sightings, skipped } = read(batchOf([good[0], ...Object.values(faults).flat(), good[1]]));
    assert.deepEqual(
      sightings.map(({ rssi }) => rssi),
      [0, -127],
    );
    assert.deepEqual(skipped.tally, { bad_detection: 3, bad_hash: 4, bad_rssi: 5, bad_time: 5 });
  });

  it('refuses what is no batch, by its cause', () => {
    for (const [code, batch] of [
      ['malformed', Buffer.from('{"device_id":')],
      ['not_a_batch', { device_id: 'door' }],
      ['bad_scanner_id', { detections: [] }],
      ['bad_scanner_id', batchOf([], { device_id: 'x'.repeat(51) })],
      ['too_deep', Buffer.from('['.repeat(30_000) + ']'.repeat(30_000))],
      ['too_large', Buffer.alloc(1_100_000)],
    ])
      assert.throws(() => read(batch), { code });
  });

  it('takes one scanner, hash and time for one fact, however it is written and whenever it comes', () => {
    const { id } = sightingAt('2026-11-15T11:00:00Z');
    const again = detection({ device_hash: HASH.toUpperCase(), rssi: -70, timestamp: '2026-11-15 12:00:00' });
    const ids = (batch) => read(batch, { time: NOW + DAY }).sightings.map((sighting) => sighting.id);
    assert.deepEqual(ids(batchOf([again, again])), [id]);
    assert.notDeepEqual(ids(batchOf([again], { device_id: 'hall' })), [id]);
    assert.notEqual(sightingAt('2026-11-15T11:00:00.001Z').id, id);
  });

  it('dates on arrival what has no time, or one from a wrong clock, and still knows its repeat', () => {
    assert.deepEqual([sightingAt(undefined).time, sightingAt(null).time], [NOW, NOW]);
    for (const wrong of [
      '1970-01-01T00:00:10',
      '2019-02-14T10:12:00Z',
      '2026-11-15T12:03:00Z',
      '9999-12-31T23:59Z',
    ]) {
      assert.equal(sightingAt(wrong).time, NOW);
      assert.equal(sightingAt(wrong, { time: NOW + MINUTE }).id, sightingAt(wrong).id);
    }
  });

  it('tells the two passes of a repeated hour apart by arrival, and reads the hour that is skipped', () => {
    const timeOf = (timestamp, arrival) =>
      new Date(sightingAt(timestamp, { time: Date.parse(arrival) }).time);
    assert.deepEqual(timeOf('2026-10-25T02:30:00', '2026-10-25T00:30:09Z'), new Date('2026-10-25T00:30Z'));
    assert.deepEqual(timeOf('2026-10-25T02:30:00', '2026-10-25T01:30:09Z'), new Date('2026-10-25T01:30Z'));
    assert.deepEqual(timeOf('2026-10-25T02:59:55', '2026-10-25T01:00:05Z'), new Date('2026-10-25T00:59:55Z'));
    assert.deepEqual(timeOf('2026-03-29T02:30:00', '2026-03-29T05:00:00Z'), new Date('2026-03-29T01:30Z'));
  });

  it('finds the moment behind any local time around a change of the clocks', () => {
    const changes = fc.constantFrom(
      ['Europe/Madrid', '2026-03-29T01:00Z'],
      ['Europe/Madrid', '2026-10-25T01:00Z'],
      ['America/Santiago', '2026-04-05T03:00Z'],
      ['Australia/Lord_Howe', '2026-04-04T15:00Z'],
    );
    const minutes = fc.oneof(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -2000, max: 2000 }));
    holds(
      fc.property(changes, minutes, ([zone, change], after) => {
        const time = Date.parse(change) + after * MINUTE;
        const local = new TimeZone(zone).isoString(time).slice(0, -6);
        assert.equal(sightingAt(local, { time: time + MINUTE, zone }).time, time);
      }),
    );
  });

  it('accounts for every entry of any batch, and throws nothing but InputError', () => {
    const or = (sound) =>
      fc.oneof({ arbitrary: fc.constant(sound), weight: 3 }, fc.jsonValue({ maxDepth: 2 }));
    const entry = fc.record({ device_hash: or(HASH), rssi: or(-60), timestamp: or('2026-11-15T10:00:00') });
    const batch = fc.record({
      device_id: or('door'),
      name: fc.string({ unit: 'binary', maxLength: 120, size: 'max' }),
      scanner: or({ state: 'scanning' }),
      detections: fc.array(fc.oneof(entry, fc.jsonValue({ maxDepth: 1 }))),
    });
    holds(
      fc.property(batch, (given) => {
        let decoded;
        try {
          decoded = standaloneContext().read(Buffer.from(JSON.stringify(given)));
        } catch (error) {
          return assert.ok(error instanceof InputError && given.device_id !== 'door');
        }
        const left = Object.values<number>(read(given).skipped?.tally ?? {}).reduce((sum, n) => sum + n, 0);
        assert.equal(decoded.detections.length + left, given.detections.length);
      }),
    );
  });
});

describe("a tag's identifier", () => {
  const UUID = 'f7826da6-4fa2-4e98-8024-bc5b71e0893e';

  it('is read as labels and apps print it', () => {
    for (const [by, identifier, entity] of [
      ['address', ' a1-b2-c3-d4-e5-f1 ', `mac:${MAC}`],
      ['address', 'a1b2.c3d4.e5f1', `mac:${MAC}`],
      ['ibeacon', `${UUID.replaceAll('-', '').toUpperCase()} 007 65535`, `ibeacon:${UUID}:7:65535`],
      ['eddystone', '0xEDD1EBEAC04E5DEFA017/0x0BDB87539B67', 'eddystone:edd1ebeac04e5defa017:0bdb87539b67'],
    ] as const)
      assert.equal(readTagId({ by, identifier }).entity, entity);
  });

  it('is refused with the form that it should have', () => {
    assert.throws(() => readTagId({ by: 'address', identifier: 'A1:B2' }), /12 hex digits/);
    assert.throws(() => readTagId({ by: 'ibeacon', identifier: `${UUID}:1:65536` }), /uuid:major:minor/);
    assert.throws(() => readTagId({ by: 'eddystone', identifier: UUID }), /namespace:instance/);
  });
});
