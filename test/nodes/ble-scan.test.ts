import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { MAX_DEVICES_PER_SCAN } from '../../runtime/features/presence/scanning/scan.js';
import { statsOf } from '../../runtime/features/status/stats.js';
import { MAX_FRAME_BYTES } from '../../runtime/model/frame.js';
import { substituteBle } from '../support/ble.js';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';

const ADDRESS = 'a1:b2:c3:d4:e5:f1';
const HASH = 'edf41a0100c3e451b643afe2ba2266b0b4ccd2a9e64a7f032aa2e8d3e185aeda';
const UID = { serviceData: [{ uuid: 'feaa', data: Buffer.from(`00e7${'ab'.repeat(16)}`, 'hex') }] };
const UID_HASH = createHash('sha256')
  .update(`eddystone:${'ab'.repeat(10)}:${'ab'.repeat(6)}`)
  .digest('hex');

describe('field-ble-scan', () => {
  const t = withFlows();
  let air;
  beforeEach(() => (air = substituteBle()));
  afterEach(() => eventually(() => assert.equal(air.running.size, 0)));

  /** It then sleeps for an hour, so every later batch has a cause. */
  const load = (settings = {}) =>
    t.load([
      {
        id: 'scan',
        type: 'field-ble-scan',
        scannerId: 'hall',
        listenS: 0.05,
        sleepS: 3600,
        wires: [['out']],
        ...settings,
      },
    ]);
  const batch = (index) => eventually(() => t.received[index].payload);
  const source = () => t.site.sources.statuses().find(({ id }) => id === 'scan');

  /** Plays these advertisements at the start of each scan. */
  function onScan(play) {
    air.onScan = (bindings) =>
      play((address, rssi, fields = {}) =>
        bindings.emit('discover', address.replaceAll(':', ''), address, 'random', false, fields, rssi),
      );
  }

  it('sends the strongest reading of each device above the floor, with its time and no address', async () => {
    let strongestAt;
    onScan((advertise) => {
      const { now } = Date;
      advertise(ADDRESS, -80);
      strongestAt = now() + 1234;
      Date.now = () => strongestAt;
      advertise(ADDRESS, -58);
      Date.now = now;
      advertise(ADDRESS, -70, UID);
      advertise(ADDRESS, 127);
      advertise('a1:b2:c3:d4:e5:f2', -86);
    });
    await load({ name: 'Hall', location: 'By the door', floorDbm: -85 });
    const { timestamp, ...rest } = await batch(0);
    assert.deepEqual(rest, {
      device_id: 'hall',
      name: 'Hall',
      location: 'By the door',
      scanner: { interval_s: 3601, state: 'scanning' },
      detections: [
        {
          device_hash: HASH,
          beacon_hash: UID_HASH,
          rssi: -58,
          zone: 'near',
          timestamp: new Date(strongestAt).toISOString(),
        },
      ],
    });
    assert.ok(Date.parse(timestamp) > 0);
    assert.doesNotMatch(JSON.stringify([t.received, source()]), /a1:?b2:?c3/i);
    await eventually(() => assert.ok([...air.running].every(({ scanning }) => !scanning)));
  });

  it('sends a heartbeat after each empty scan, under an id of its own', async () => {
    await load({ scannerId: '', sleepS: 0.01 });
    const { device_id, detections, scanner } = await batch(1);
    assert.match(device_id, /^fieldstation-\w{5,10}$/);
    assert.deepEqual([detections, scanner.state, source().state], [[], 'scanning', 'connected']);
  });

  it('bounds a crowd, and splits it into batches that fit a frame', async () => {
    onScan((advertise) => {
      for (let n = 0; n < MAX_DEVICES_PER_SCAN + 7; n++)
        advertise(n.toString(16).padStart(12, '0'), -100, UID);
    });
    await load({ name: '\u0001'.repeat(100), location: '\u0001'.repeat(200) });
    const hashes = () =>
      t.received.flatMap(({ payload }) => payload.detections.map((each) => each.device_hash));
    await eventually(() => assert.equal(new Set(hashes()).size, MAX_DEVICES_PER_SCAN));
    for (const { payload } of t.received)
      assert.ok(Buffer.byteLength(JSON.stringify(payload)) <= MAX_FRAME_BYTES);
    await eventually(() => assert.equal(statsOf(t.site).dropped.scan, 7));
  });

  for (const [state, fix] of Object.entries({
    unsupported: /plug one in/,
    unauthorized: /setcap/,
    poweredOff: /rfkill/,
  }))
    it(`reports the cause and the fix when Bluetooth is ${state}, and scans as soon as it can`, async () => {
      air.setState(state);
      await load();
      const { scanner } = await batch(0);
      assert.equal(scanner.state, 'failing');
      assert.match(scanner.detail, fix);
      assert.deepEqual([source().state, source().detail], ['disconnected', scanner.detail]);
      await eventually(() =>
        assert.equal(helper.getNode('scan').status.lastCall.args[0].text, scanner.detail),
      );

      onScan((advertise) => advertise(ADDRESS, -60));
      air.setState('poweredOn');
      assert.equal((await batch(1)).detections.length, 1);
      assert.equal(source().state, 'connected');
    });

  it('fails a scan whose adapter is lost halfway, and sends none of it', async () => {
    onScan((advertise) => {
      advertise(ADDRESS, -60);
      air.setState('poweredOff');
    });
    await load({ listenS: 60 });
    const { scanner, detections } = await batch(0);
    assert.deepEqual([scanner.state, detections], ['failing', []]);
  });

  it('reports a loss during its sleep at once', async () => {
    await load();
    await batch(0);
    air.setState('poweredOff');
    assert.equal((await batch(1)).scanner.state, 'failing');
  });

  it('sends nothing of a scan that a deploy cuts short', async () => {
    await load({ listenS: 60 });
    await eventually(() => assert.ok([...air.running].some(({ scanning }) => scanning)));
    await t.stop();
    assert.deepEqual(t.received, []);
  });
});
