import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import mqtt from 'mqtt';
import { startCloud } from '../support/cloud.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo, observation } from '../support/site.js';

const STATION = JSON.parse(readFileSync(new URL('../../flows/station.json', import.meta.url), 'utf8'))
  .filter(({ type, z }) => z && /^field-(mqtt|station|commands|store)/.test(type))
  .map(({ z, site, broker, ...node }) => node);

describe('the cloud nodes', () => {
  const flows = withFlows();
  let cloud, device;
  beforeEach(async () => (cloud = await startCloud()));
  afterEach(() => Promise.all([cloud.stop(), device?.endAsync(true)]));

  async function connect(nodes, settings = {}) {
    await flows.load([{ id: 'cloud', type: 'field-cloud', address: cloud.url, ...settings }, ...nodes]);
    return cloud.claim();
  }
  const caught = (pattern) =>
    eventually(() => assert.match(flows.caught.at(-1)?.error.message ?? '', pattern));

  /** Resolves to the actions that a lamp is sent. */
  async function addLamp() {
    const actions = [];
    await flows.site.station.register('lamp');
    device = await mqtt.connectAsync(`mqtt://127.0.0.1:${flows.mqttPort}`, { reconnectPeriod: 0 });
    device.on('message', (_topic, payload) => actions.push(JSON.parse(payload).action));
    await device.subscribeAsync('station/home/device/lamp/command');
    await device.publishAsync('station/home/device/lamp/handshake', '{"type": "light"}', { qos: 1 });
    await eventually(() => assert.ok(flows.site.store.entities.get('station:lamp')));
    return actions;
  }

  it('answer a method from a flow: a result, an error, or a timeout', async () => {
    const func = `if (msg.payload.fail) throw new Error('No water');
      if (msg.payload.refuse) msg.error = { code: 7, message: 'Not now' };
      return msg;`;
    const line = await connect([
      { id: 'in', type: 'field-cloud-in', method: 'garden.water', wires: [['work']] },
      { id: 'work', type: 'function', func, wires: [['reply']] },
      { id: 'reply', type: 'field-cloud-reply' },
      { id: 'mute', type: 'field-cloud-in', method: 'mute', timeoutS: 0.02, wires: [['out']] },
    ]);
    assert.deepEqual(await line.call('garden.water', { litres: 3 }), { litres: 3 });
    const failing = assert.rejects(line.call('garden.water', { fail: true }), {
      code: -32603,
      message: /No water/,
    });
    await caught(/No water/);
    flows.send('reply', flows.caught[0]);
    await failing;
    await assert.rejects(line.call('garden.water', { refuse: true }), { code: 7, message: 'Not now' });
    await assert.rejects(line.call('garden.water', ['anon:0123']), { code: -32603, message: /passer-by/ });
    await assert.rejects(line.call('mute'), { code: -32006 });
    flows.send('reply', await eventually(() => flows.received[0] ?? assert.fail()));
    await caught(/has timed out/);
    assert.deepEqual((await flows.site.cloud.status()).methods, ['garden.water', 'mute']);
  });

  it('call and notify the cloud', async () => {
    const line = await connect([
      { id: 'call', type: 'field-cloud-call', wires: [['out']] },
      { id: 'hasty', type: 'field-cloud-call', method: 'slow', timeoutS: 0.02 },
      { id: 'notify', type: 'field-cloud-call', mode: 'notify', method: 'gate.opened' },
    ]);
    const asked = (method) =>
      eventually(() => line.received.find((each) => each.method === method) ?? assert.fail());
    flows.send('call', { topic: 'sum', payload: [1, 2] });
    const { id, params } = await asked('sum');
    line.send({ id, result: params[0] + params[1] });
    await eventually(() => assert.equal(flows.received[0]?.payload, 3));

    flows.send('call', { topic: 'bad' });
    line.send({ id: (await asked('bad')).id, error: { code: 1, message: 'No such thing' } });
    await caught(/No such thing/);
    flows.send('hasty', {});
    await caught(/did not answer slow in time/);

    flows.send('notify', { payload: 'north' });
    assert.equal((await asked('gate.opened')).params.value, 'north');

    flows.send('call', { topic: 'last' });
    await asked('last');
    line.socket.terminate();
    await caught(/went down before the answer/);
  });

  it('are off without an address', async () => {
    await flows.load([
      { id: 'cloud', type: 'field-cloud' },
      { id: 'call', type: 'field-cloud-call', method: 'ping' },
    ]);
    flows.send('call', {});
    await caught(/The cloud link is off/);
    assert.equal((await flows.site.cloud.status()).state, 'off');
  });

  it('send commands as the cloud, but nothing destructive, not even on a reset', async () => {
    const line = await connect([...STATION, { id: 'activity', type: 'field-activity', wires: [['cloud']] }]);
    const actions = await addLamp();
    const send = (command) => line.call('device.command', { deviceId: 'lamp', command });
    await assert.rejects(send('factory_reset'), { code: -32004 });
    await assert.rejects(send({ action: 'custom', parameters: {}, x: 1 }), { code: -32602 });
    await assert.rejects(send({ action: 'set_brightness', brightness: 101 }), { code: -32602 });
    assert.deepEqual(await send({ action: 'set_brightness', brightness: 40 }), { status: 'ok' });
    const [{ method, params }] = await eventually(() =>
      line.notifications()[0] ? line.notifications() : assert.fail(),
    );
    assert.deepEqual(
      [method, params.command],
      ['device.commandSent', { action: 'set_brightness', brightness: 40 }],
    );

    line.send({ type: 'station_reset' });
    assert.equal((await cloud.next()).greeting.type, 'claim_handshake');
    const commands = (await flows.site.commands.table.open()).map(({ command }) => command);
    assert.ok(commands.every(({ name, issuer }) => name === 'set_brightness' && issuer.via === 'cloud'));
    await flows.site.commands.issue({ entity: 'station:lamp', name: 'toggle' }, { via: 'api' });
    await eventually(() => assert.deepEqual(actions, ['set_brightness', 'toggle']));
  });

  it('send destructive commands and reset the devices when allowed', async () => {
    const line = await connect(STATION, { allowDestructive: true, allowFactoryReset: true });
    const actions = await addLamp();
    const command = { action: 'ota_update', url: 'http://192.0.2.1/light.bin' };
    await line.call('device.command', { deviceId: 'station:lamp', command });
    line.send({ type: 'station_reset' });
    await eventually(() => assert.deepEqual(actions, ['ota_update', 'factory_reset']));
  });

  it('cancel a command that finds the broker away', async () => {
    await flows.load(STATION, { broker: { mode: 'external', url: `mqtt://127.0.0.1:${flows.mqttPort}` } });
    await flows.site.station.register('lamp');
    await addTo(
      flows.site.store,
      observation({ kind: 'identity', entity: 'station:lamp', attributes: { stationId: 'home' } }),
    );
    // Loaded as the nodes are, and built here for its shorter wait.
    const { CloudLink } = await import('../../runtime/bridges/cloud/cloud-link.js');
    const link = new CloudLink(flows.site, {
      url: cloud.url,
      timing: { pingMs: 30_000, firstMs: 5, maxMs: 5, commandMs: 20 },
    });
    await link.load();
    link.start();
    try {
      const calling = (await cloud.claim()).call('device.command', { deviceId: 'lamp', command: 'toggle' });
      await assert.rejects(calling, { code: -32003, message: /is not connected/ });
      assert.deepEqual(await flows.site.commands.table.open(), []);
    } finally {
      await link.stop();
    }
  });
});
