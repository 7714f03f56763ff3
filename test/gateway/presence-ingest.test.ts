import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { distanceM } from '../../runtime/model/geo.js';
import { SECOND } from '../../runtime/model/time.js';
import { hashOfAddress, hashOfBeacon } from '../../runtime/protocols/presence/hashes.js';
import { at, SCANNERS } from '../features/tracking/live-rig.js';
import {
  assertNoTrace,
  awkwardBatches,
  batchOf,
  detection,
  HASH,
  MAC,
} from '../protocols/presence/batches.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';

const TOPIC = 'tfg/detections/raw';
const TAG_MAC = 'C4:7C:8D:00:00:01';
const BEACONS = {
  ibeacon: 'f7826da6-4fa2-4e98-8024-bc5b71e0893e:7:21',
  eddystone: 'edd1ebeac04e5defa017:0bdb87539b67',
};

describe('presence, through the shipped flows', () => {
  let gateway, key;
  let earlierOutput = '';

  const post = (body, headers = { 'x-api-key': key }) =>
    fetch(`${gateway.url}/api/v1/presence/batches`, {
      method: 'POST',
      headers,
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
  const publish = (batch) => gateway.publish(TOPIC, JSON.stringify(batch));
  const heardBy = async (id) =>
    (await gateway.api('observations?kind=sighting&limit=1000')).items.filter(
      ({ receiver }) => receiver === `scanner:${id}`,
    );
  const whenHeard = (id, count) =>
    eventually(async () => {
      const sightings = await heardBy(id);
      assert.equal(sightings.length, count);
      return sightings;
    });
  const enrol = (name, by, identifier) =>
    gateway.request('presence/tags', { body: { name, by, identifier } });
  const remove = (path) => gateway.api(path, { method: 'DELETE' });

  before(async () => {
    gateway = await startGateway();
    ({ key } = await gateway.api('presence/keys', { body: { name: 'Door' } }));
  });
  after(() => gateway.stop());

  it('stores a detection once by either path, counts each bad entry, and lists no passer-by', async () => {
    const live = await openLive(gateway);
    const timestamp = new Date(Date.now() - 3600 * SECOND);
    const batch = batchOf([detection({ timestamp }), { rssi: -60 }, { rssi: -61 }, detection({ rssi: 3 })]);
    await publish(batch);
    const receipt = await (await post(batch)).json();
    assert.deepEqual(receipt, { device_id: 'door', count: 1, skipped: { bad_hash: 2, bad_rssi: 1 } });
    await eventually(async () => {
      const { skipped, duplicates } = await gateway.api('stats');
      assert.deepEqual(skipped, { bad_hash: 4, bad_rssi: 2 });
      assert.ok(duplicates >= 1);
    });
    assert.equal((await whenHeard('door', 1))[0].time, timestamp.getTime());
    assert.deepEqual(
      (await gateway.api('entities')).items.map(({ id }) => id),
      ['scanner:door'],
    );
    await eventually(() => assert.ok(live.all('observations').length > 0));
    assert.doesNotMatch(JSON.stringify(live.messages), /anon:/);
    live.socket.close();
    const source = (await gateway.api('sources')).items.find(({ name }) => name === 'Scanners by HTTP');
    assert.deepEqual([source.state, source.framesPerMinute], ['connected', 1]);
  });

  it("lets a scanner's key send batches and nothing else, until it is revoked", async () => {
    const { key: spare } = await gateway.api('presence/keys', { body: { name: 'Spare' } });
    const statusWith = async (headers) => (await post(batchOf([]), headers)).status;
    assert.equal(await statusWith({ 'x-api-key': spare }), 200);
    assert.equal(await statusWith({ 'x-device-token': spare }), 200);
    assert.equal(await statusWith({ authorization: `Bearer ${spare}` }), 200);
    assert.equal(await statusWith({}), 401);
    assert.equal((await gateway.request('entities', { token: spare })).status, 401);
    assert.equal((await gateway.request('presence/keys', { body: { name: 'Spare' } })).status, 409);
    assert.ok(!JSON.stringify(await gateway.api('presence/keys')).includes(spare));
    await remove('presence/keys/Spare');
    assert.equal(await statusWith({ 'x-api-key': spare }), 401);
  });

  it('locates a tag, and raises the alarm when it enters a fence', async () => {
    for (const [entity, fixedPosition] of Object.entries(SCANNERS)) {
      await publish(batchOf([], { device_id: entity.split(':')[1] }));
      await eventually(() => gateway.api(`entities/${entity}`, { method: 'PATCH', body: { fixedPosition } }));
    }
    await enrol('Trolley', 'address', TAG_MAC.toLowerCase());
    const entity = `mac:${TAG_MAC}`;
    const centre = at(20, 20);
    const geometry = { type: 'Point', coordinates: [centre.lon, centre.lat] };
    await gateway.api('geofences', { body: { name: 'Yard', geometry, radiusM: 500, on: ['enter'] } });

    for (const [scanner, place] of Object.entries(SCANNERS)) {
      const rssi = Math.round(-45 - 25 * Math.log10(distanceM(place, at(10, 10))));
      const timestamp = new Date(Date.now() - SECOND);
      const heard = detection({ device_hash: hashOfAddress(TAG_MAC), rssi, timestamp });
      await publish(batchOf([heard], { device_id: scanner.split(':')[1] }));
    }
    await eventually(async () => {
      const { position } = await gateway.api(`entities/${entity}`);
      assert.equal(position.method, 'estimate');
      assert.ok(distanceM(position, at(10, 10)) < 30, JSON.stringify(position));
      const messages = (await gateway.api('alarms')).items.map(({ message }) => message);
      assert.ok(messages.includes('Trolley entered Yard'), String(messages));
    }, 30_000);
  });

  it('knows enrolled tags by their hashes, and takes nobody at their word', async () => {
    for (const [by, identifier] of Object.entries(BEACONS)) await enrol(by, by, identifier);
    assert.equal((await enrol('Twin', 'address', TAG_MAC)).status, 409);
    assert.equal((await enrol('Typo', 'address', 'C4:7C')).status, 400);

    const beacons = Object.entries(BEACONS).map((pair) => pair.join(':'));
    const claim = { tag: `mac:${TAG_MAC}`, rssi: -50 };
    const forged = batchOf([claim, detection(claim)], { device_id: 'forger' });
    await publish({ seal: 'A'.repeat(22), ...forged });
    const entries = beacons.map((beacon) => detection({ beacon_hash: hashOfBeacon(beacon) }));
    await publish(
      batchOf([...entries, detection({ device_hash: hashOfAddress(TAG_MAC) })], { device_id: 'hall' }),
    );
    const entities = (await whenHeard('hall', 3)).map(({ entity }) => entity);
    assert.deepEqual(entities.sort(), [...beacons, `mac:${TAG_MAC}`].sort());
    assert.match((await whenHeard('forger', 1))[0].entity, /^anon:/);
    const { name, status } = await gateway.api(`entities/mac:${TAG_MAC}`);
    assert.deepEqual([name, status], ['Trolley', 'online']);

    await remove(`entities/${beacons[0]}`);
    await eventually(async () => assert.equal((await gateway.api('presence/tags')).items.length, 2));
  });

  it('takes a crowd that does not fit one frame, by either path', async () => {
    const crowd = (first) =>
      Array.from({ length: 700 }, (_, n) => detection({ device_hash: String(first + n).padStart(64, 'c') }));
    const counted = async () => (await gateway.api('stats')).observations.sighting;
    const before = await counted();
    await publish(batchOf(crowd(1000), { device_id: 'fair' }));
    const receipt = await (await post(batchOf([...crowd(2000), {}], { device_id: 'fair' }))).json();
    assert.deepEqual(receipt, { device_id: 'fair', count: 700, skipped: { bad_hash: 1 } });
    await eventually(async () => assert.equal((await counted()) - before, 1400));
    await remove('entities/scanner:fair');
  });

  it("deletes a scanner's detections with it, and no other's", async () => {
    await remove('entities/scanner:forger');
    assert.deepEqual([(await heardBy('forger')).length, (await heardBy('door')).length], [0, 1]);
  });

  it('keeps pseudonyms across a crash, and loses no batch that it answered', async () => {
    const [{ entity }] = await heardBy('door');
    assert.equal((await post(batchOf([detection()], { device_id: 'late' }))).status, 200);
    await gateway.kill();
    earlierOutput = gateway.output();
    gateway = await gateway.restart();
    await publish(batchOf([detection()], { device_id: 'late' }));
    assert.deepEqual(
      (await whenHeard('late', 2)).map((sighting) => sighting.entity),
      [entity, entity],
    );
  });

  it('leaves no address or hash in the data folder, the log or a reply', async () => {
    await gateway.deploy((flows) => {
      const input = flows.find(({ topics }) => topics === TOPIC);
      return [...flows, { ...input, id: 'everything', name: 'Everything', topics: '#', wires: [] }];
    });
    const { frames } = await gateway.api('stats');
    const batches = awkwardBatches(HASH, MAC);
    for (const { name, payload } of batches) {
      await gateway.publish(TOPIC, payload);
      await gateway.publish('elsewhere', payload);
      assertNoTrace(await (await post(payload)).text(), [HASH, MAC], `the reply to ${name}`);
    }
    await eventually(async () => {
      const stats = await gateway.api('stats');
      assert.equal(stats.frames - frames, 4 * batches.length - 1);
      assert.equal(stats.rejected.too_large, 1);
      assert.equal(stats.rejected.bad_scanner_id, 2);
    });

    const secrets = [HASH, MAC, hashOfAddress(TAG_MAC), hashOfBeacon(`ibeacon:${BEACONS.ibeacon}`)];
    const periodSecret = readFileSync(join(gateway.data, 'presence.key')).toString('hex', 32, 64);
    const files = readdirSync(gateway.data, { recursive: true, withFileTypes: true }).filter((file) =>
      file.isFile(),
    );
    assert.ok(files.some(({ name }) => name.endsWith('-wal')));
    for (const { parentPath, name } of files) {
      const wanted = name === 'presence.key' ? secrets : [...secrets, periodSecret];
      assertNoTrace(readFileSync(join(parentPath, name)), wanted, name);
    }
    assertNoTrace(earlierOutput + gateway.output(), secrets, 'the log');
  });

  it('answers 503 while no node listens', async () => {
    await gateway.deploy((flows) => flows.filter(({ type }) => type !== 'field-http-in'));
    const response = await post(batchOf([]));
    assert.equal(response.status, 503);
    assert.match(((await response.json()) as any).detail, /add a "field http in" node for presence/);
  });
});
