import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { StationDevice } from '../../runtime/simulator/station/station-device.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openRelay } from '../support/relay.js';

describe('a gateway and its relay', function () {
  this.timeout(120_000);
  const lamp = new StationDevice({
    stationId: 'home',
    deviceId: 'porch-lamp',
    type: 'light',
    state: { on: false },
  });
  const commands = [];
  let relay, gateway, client, id, listener;

  const cloudIs = (state) =>
    eventually(async () => assert.equal((await gateway.api('cloud/status')).state, state), 60_000);
  const states = () =>
    listener.events
      .filter(
        ({ method, params }) => method === 'device.stateChanged' && params.deviceId === 'station:porch-lamp',
      )
      .map(({ params }) => params.state);

  before(async () => {
    relay = await openRelay({ limits: { returnMs: 60_000 } });
    gateway = await startGateway({ args: ['--cloud', relay.url, '--adopt-devices'] });
    client = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
    const send = (frames) =>
      frames.forEach(({ topic, payload }) => client.publish(topic, payload, { qos: 1 }));
    client.on('message', (topic, payload) => {
      if (topic.endsWith('/command')) commands.push(JSON.parse(payload.toString()));
      send(lamp.receive({ topic, payload }, Date.now()));
    });
    await client.subscribeAsync(lamp.topics, { qos: 1 });
    send(lamp.report(Date.now()));
    await eventually(async () =>
      assert.deepEqual((await gateway.api('entities/station:porch-lamp')).values, { on: false }),
    );
  });
  after(async () => {
    await client?.endAsync(true);
    await gateway?.stop();
    await relay.stop();
  });

  it('claims the station with its code, and shows its devices', async () => {
    await cloudIs('unclaimed');
    const { chipId, claimSecret } = await gateway.api('cloud/claim');
    ({ stationId: id } = await relay.api('claim', { body: { chipId, claimSecret } }));
    const { devices } = await relay.api(`${id}/devices`);
    assert.deepEqual(
      devices.map(({ externalId, state }) => [externalId, state]),
      [['porch-lamp', { on: false }]],
    );
    assert.ok((await relay.api(`${id}/device-types`)).deviceTypes.some((type) => type.id === 'light'));
  });

  it('switches the light over MQTT, and tells of its new state', async () => {
    listener = await relay.listen(id);
    const body = { action: 'turn_on' };
    assert.deepEqual(await relay.api(`${id}/devices/porch-lamp/command`, { body }), { status: 'ok' });
    await eventually(() => assert.deepEqual(states().at(-1), { on: true }));
    assert.deepEqual([commands, lamp.state], [[body], { on: true }]);
    assert.equal((await relay.request(`${id}/devices/nobody/command`, { body })).status, 404);
  });

  it('delivers 1,000 events from while the relay was stopped, in order and once', async () => {
    await relay.stop();
    await listener.closed;
    const sent = Array.from({ length: 1000 }, (_, count) => ({ lampHours: count }));
    await Promise.all(
      sent.map((state) => gateway.publish('station/home/device/porch-lamp/state', JSON.stringify({ state }))),
    );
    const waiting = async () => (await gateway.api('cloud/status')).waiting;
    await eventually(async () => assert.ok((await waiting()) >= 1000));

    relay = await relay.restart();
    // The listener comes back last, when the station no longer has them.
    await eventually(async () => assert.equal(await waiting(), 0), 90_000);
    listener = await relay.listen(id, listener.lastEventId);
    await eventually(() => assert.deepEqual(states(), sent));
  });

  it('has stored nothing of any device', () => {
    const stored = readdirSync(relay.data, { recursive: true })
      .map((file) => readFileSync(join(relay.data, String(file)), 'latin1'))
      .join();
    assert.ok(stored.includes(id));
    assert.doesNotMatch(stored + relay.lines.join(), /porch|lamp|light|turn_on|state/i);
  });

  it('renames the station', async () => {
    await relay.api(id, { method: 'PATCH', body: { name: 'Barn' } });
    await eventually(async () => assert.equal((await gateway.api('cloud/status')).stationName, 'Barn'));
  });

  it('revokes the station, which resets no device and waits for a new claim', async () => {
    await relay.api(id, { method: 'DELETE' });
    await cloudIs('unclaimed');
    assert.equal((await relay.request(`${id}/devices`)).status, 404);
    assert.deepEqual([(await gateway.api('cloud/status')).claimed, commands.length], [false, 1]);
  });
});
