import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { startMosquitto } from '../support/mosquitto.js';
import { preloading } from '../support/preload.js';
import { needsPrograms } from '../support/programs.js';

const TAB = 'f5a1070000000000';
const TOPIC = 'tfg/detections/raw';
const PHONE_HASH = 'edf41a0100c3e451b643afe2ba2266b0b4ccd2a9e64a7f032aa2e8d3e185aeda';

/** Text as it is, and as part of a longer base64 text, at each of the three offsets. */
const spellings = (text) => [
  text,
  ...[0, 1, 2].map((skip) => Buffer.from(text.slice(skip)).toString('base64').slice(0, -4)),
];

function filesOf(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'latin1')]);
}

describe('the BLE scanner flow', () => {
  needsPrograms('mosquitto');
  const session = { clientId: 'reader', clean: false, reconnectPeriod: 0 };
  let gateway, mosquitto, reader;

  before(async () => {
    mosquitto = await startMosquitto({ persistent: true });
    gateway = await startGateway({ env: preloading(new URL('ble-scanner-air.ts', import.meta.url)) });
  });
  after(async () => {
    await reader?.endAsync();
    await gateway?.stop();
    await mosquitto?.stop();
  });

  const bluetoothSources = async () =>
    (await gateway.api('sources')).items.filter(({ address }) => address === 'Bluetooth');
  const sightingsBy = async (scanner) =>
    (await gateway.api('observations?kind=sighting&order=asc')).items.filter(
      ({ receiver }) => receiver === scanner,
    );

  it('is shipped off, while Bluetooth can still be asked about and calibrated with', async () => {
    assert.deepEqual(await bluetoothSources(), []);
    assert.deepEqual(await gateway.api('bluetooth'), { state: 'connected' });
    const { startedAt, endsAt } = await gateway.api('presence/calibration', { body: {} });
    assert.equal(endsAt - startedAt, 20_000);
    await eventually(async () =>
      assert.deepEqual(
        (await gateway.api('presence/calibration')).devices.map(({ max }) => max),
        [-58, -80],
      ),
    );
    assert.equal((await gateway.api('presence/calibration', { method: 'DELETE' })).state, 'idle');
  });

  it('counts for its own site, and knows a device as the same that another scanner reports', async () => {
    const first = await mqtt.connectAsync(mosquitto.url, session);
    await first.subscribeAsync(TOPIC, { qos: 1 });
    await first.endAsync();
    await mosquitto.stop();
    const changes = {
      'field-ble-scan': { scannerId: 'hall', listenS: 0.1, sleepS: 0.1 },
      'field-mqtt-out': { d: false, broker: 'remote' },
    };
    await gateway.deploy((flows) => [
      ...flows.map((node) => ({
        ...node,
        ...(node.id === TAB && { disabled: false }),
        ...(node.z === TAB && changes[node.type]),
      })),
      { id: 'remote', type: 'field-broker', mode: 'external', url: mosquitto.url },
    ]);

    await gateway.publish(
      TOPIC,
      JSON.stringify({ device_id: 'porch', detections: [{ device_hash: PHONE_HASH, rssi: -70 }] }),
    );
    await eventually(async () => {
      const [{ entity }] = await sightingsBy('scanner:porch');
      assert.equal((await sightingsBy('scanner:hall')).findLast(({ rssi }) => rssi === -58).entity, entity);
    });
    assert.equal((await bluetoothSources())[0].state, 'connected');
    const calibration = await gateway.api('presence/calibration', { body: { scanner: 'scanner:hall' } });
    assert.deepEqual([calibration.state, calibration.batches], ['listening', undefined]);
  });

  it('keeps batches through an outage and a crash, unreadable on disk, and sends them oldest first', async () => {
    const scanned = await eventually(async () => {
      const times = (await sightingsBy('scanner:hall'))
        .filter(({ rssi }) => rssi === -58)
        .map(({ time }) => time);
      assert.ok(times.length > 5);
      // The last may still be on its way to the outbox.
      return times.slice(0, -1);
    });
    await gateway.kill();
    const traces = [...filesOf(gateway.data), ['the log', gateway.output()]];
    assert.ok(traces.some(([name, text]) => name.endsWith('-wal') && text.includes('payloadBase64')));

    await mosquitto.restart();
    gateway = await gateway.restart();
    const batches = [];
    reader = mqtt
      .connect(mosquitto.url, session)
      .on('message', (_topic, payload) => batches.push(JSON.parse(String(payload))));
    await eventually(() => assert.ok(batches.length >= scanned.length));
    const phone = batches.flatMap(({ detections }) =>
      detections.filter(({ device_hash }) => device_hash === PHONE_HASH),
    );
    assert.deepEqual(
      phone.slice(0, scanned.length).map(({ timestamp }) => Date.parse(timestamp)),
      scanned,
    );

    const hashes = new Set(JSON.stringify(batches).match(/[\da-f]{64}/g));
    assert.equal(hashes.size, 3);
    const secrets = [...hashes, 'a1:b2:c3:d4:e5', 'A1:B2:C3:D4:E5', 'a1b2c3d4e5', 'A1B2C3D4E5'].flatMap(
      spellings,
    );
    for (const [name, text] of [...traces, ...filesOf(gateway.data), ['the log', gateway.output()]])
      for (const secret of secrets) assert.ok(!text.includes(secret), `${name} holds ${secret}`);
  });
});
