import assert from 'node:assert/strict';
import {
  MAX_READINGS,
  Readings,
  suggestThresholds,
} from '../../../runtime/features/presence/calibration/readings.js';
import { ZoneCalibrator } from '../../../runtime/features/presence/calibration/zone-calibrator.js';
import { substituteBle } from '../../support/ble.js';
import { eventually } from '../../support/environment.js';
import { observation, withSite } from '../../support/site.js';

const WALK = [-68, -50, -88, -55, -58, -80, -61, -65, -72, -75];

describe("the zones' calibration", () => {
  const t = withSite();
  let air, calibrator;
  beforeEach(() => (air = substituteBle()));
  afterEach(async () => {
    calibrator?.stop();
    await eventually(() => assert.equal(air.running.size, 0));
  });

  function start(scanner?, durations = {}) {
    calibrator = new ZoneCalibrator(t.site, { ownMs: 50, remoteMs: 60_000, ...durations });
    return calibrator.start(scanner);
  }
  const ended = () =>
    eventually(() => {
      assert.notEqual(calibrator.status.state, 'listening');
      return calibrator.status;
    });
  function advertise(rssis) {
    air.onScan = (bindings) =>
      rssis.forEach((rssi) =>
        bindings.emit('discover', 'a1b2c3d4e5f1', 'a1:b2:c3:d4:e5:f1', 'random', false, {}, rssi),
      );
  }
  const addScanner = () => t.add(observation({ kind: 'identity', entity: 'scanner:hall', name: 'Hall' }));
  const sighting = (rssi, rest = {}) =>
    observation({
      kind: 'sighting',
      entity: `anon:${'c'.repeat(64)}`,
      receiver: 'scanner:hall',
      rssi,
      ...rest,
    });

  it('takes the readings at 30% and 70%, without interpolation', () => {
    assert.deepEqual(suggestThresholds(WALK), { nearDbm: -61, mediumDbm: -75 });
    // 90 * 0.7 falls just short of 63.
    const ninety = Array.from({ length: 90 }, (_, index) => -1 - index);
    assert.deepEqual(suggestThresholds(ninety), { nearDbm: ninety[27], mediumDbm: ninety[62] });
  });

  it("keeps every advertisement on the gateway's own Bluetooth, and shows no address or hash", async () => {
    advertise([...WALK, 127]);
    assert.equal(start().state, 'listening');
    const status = await ended();
    const [{ label, dwellMs, ...figures }] = status.devices;
    assert.deepEqual([status.state, status.readings], ['done', 10]);
    assert.deepEqual(status.suggestion, { nearDbm: -61, mediumDbm: -75 });
    assert.deepEqual(figures, { mean: -67.2, max: -50, min: -88, last: -75, count: 10 });
    assert.match(label, /^[\da-f]{8}$/);
    assert.doesNotMatch(JSON.stringify(status), /a1:?b2:?c3|edf41a01/i);
  });

  it('calls an enrolled tag by its name', async () => {
    await t.site.presence.tags.put({ id: 'keys', name: 'Keys', by: 'address', identifier: 'a1b2c3d4e5f1' });
    advertise(WALK);
    start();
    const status = await ended();
    assert.equal(status.devices[0].label, 'Keys');
    assert.doesNotMatch(JSON.stringify(status), /a1:?b2:?c3/i);
  });

  it('shows figures while it listens, runs once at a time, and can be cancelled', async () => {
    advertise([-50]);
    start(undefined, { ownMs: 60_000 });
    await eventually(() => assert.equal(calibrator.status.devices[0].count, 1));
    assert.throws(() => calibrator.start(), { code: 'conflict' });
    calibrator.stop();
    assert.deepEqual(calibrator.status, { state: 'idle', readings: 0, devices: [] });
  });

  for (const [cause, prepare, detail] of [
    ['nothing is heard', () => {}, /Nothing was heard/],
    ['near equals medium', () => advertise([-40, -60, -60, -60, -60, -60, -90]), /stayed at -60 dBm/],
    ['there is no permission', () => air.setState('unauthorized'), /setcap/],
  ] as const)
    it(`suggests nothing when ${cause}`, async () => {
      prepare();
      start();
      const status = await ended();
      assert.deepEqual([status.state, status.suggestion], ['failed', undefined]);
      assert.match(status.detail, detail);
    });

  it("waits for a remote scanner's batches, and ignores its backlog and other scanners", async () => {
    await addScanner();
    assert.deepEqual(start('scanner:hall').batches, { received: 0, wanted: 5 });
    const now = Date.now();
    await t.add(sighting(-30, { receiver: 'scanner:yard' }), sighting(-31, { time: now - 600_000 }));
    for (const [index, rssi] of [-50, -60, -70, -80, -90].entries()) {
      assert.deepEqual([calibrator.status.state, calibrator.status.batches.received], ['listening', index]);
      await t.add(sighting(rssi, { time: now + index * 1000 }));
    }
    const { suggestion, devices } = await ended();
    assert.deepEqual(suggestion, { nearDbm: -60, mediumDbm: -80 });
    assert.deepEqual(devices, [
      { label: 'cccccccc', mean: -70, max: -50, min: -90, last: -90, count: 5, dwellMs: 4000 },
    ]);
    assert.equal(air.running.size, 0);
  });

  it('hears the last batch to its end when it comes in parts', async () => {
    await addScanner();
    start('scanner:hall');
    const now = Date.now();
    await t.add([-50, -60, -70, -80, -90].map((rssi, index) => sighting(rssi, { time: now + index })));
    await t.add(sighting(-95, { entity: 'anon:second-part' }));
    assert.equal((await ended()).readings, 6);
  });

  it('says so when a scanner is unknown, or sends too few batches', async () => {
    assert.throws(() => start('scanner:hall'), { code: 'not_found' });
    await addScanner();
    start('scanner:hall', { remoteMs: 10 });
    assert.match((await ended()).detail, /takes 3 batches .* sent 0/);
  });

  it('stays bounded in a flood', () => {
    const readings = new Readings();
    for (let n = 0; n < MAX_READINGS + 10; n++) readings.add(`anon:${n}`, -1 - (n % 100), n);
    assert.deepEqual([readings.rssis.length, readings.devices.length], [MAX_READINGS, 50]);
  });
});
