import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { installFlowsOnce } from '../../runtime/host/data-folder.js';
import { SimulatedMeshcoreRadio } from '../../runtime/simulator/meshcore/radio.js';
import { lpp } from '../../runtime/simulator/meshcore/wire.js';
import { serveOverTcp } from '../../runtime/simulator/radio.js';
import { eventually, scratchFolder } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { startMosquitto } from '../support/mosquitto.js';
import { needsPrograms } from '../support/programs.js';

const PREFIX = 'farm/mesh';
const PASSWORD = 'quarry-pass-77';
const SEND_ADVERT = 7;

/** The curated flows, as someone who wants the bridge would change them. */
async function installFlows(data) {
  const file = join(data, 'flows.json');
  await installFlowsOnce(file);
  const flows = JSON.parse(readFileSync(file, 'utf8'));
  const tab = flows.find(({ id }) => id === 'f5a1050000000000');
  assert.equal(tab.disabled, true);
  tab.disabled = false;
  const bridge = flows.find(({ type }) => type === 'field-meshcore-bridge');
  Object.assign(bridge, {
    prefix: PREFIX,
    settleS: 1,
    events: [...bridge.events, 'CONNECTED', 'DISCONNECTED', 'CONTACTS'],
  });
  for (const node of flows) if (node.type === 'field-commands') node.spacingS = 0;
  // What would reach the flow's Debug node is published whole.
  const ofType = (wanted) => flows.find(({ type, z }) => type === wanted && z === tab.id);
  Object.assign(ofType('debug'), {
    type: 'function',
    func: `return { topic: '${PREFIX}/caught', payload: JSON.stringify(msg) };`,
    outputs: 1,
    wires: [[ofType('field-mqtt-out').id]],
  });
  writeFileSync(file, JSON.stringify(flows));
}

describe('the MeshCore bridge flow', () => {
  needsPrograms('mosquitto');
  const radio = new SimulatedMeshcoreRadio({
    contacts: [
      { name: 'Marta', role: 'companion' },
      { name: 'Quarry', role: 'repeater', password: PASSWORD, telemetry: () => lpp.voltage(1, 3.95) },
    ],
  });
  const [marta, quarry] = radio.contacts;
  const heard = [];
  let mosquitto, client, server, gateway;
  let requests = 0;

  const texts = (topic) =>
    heard.filter((each) => each.topic === `${PREFIX}/${topic}`).map(({ text }) => text);
  const on = (topic) => texts(topic).map((text) => JSON.parse(text));
  const latest = (topic) => eventually(() => on(topic).at(-1) ?? assert.fail(`Nothing on ${topic}`));
  const publish = (name, text, options = {}) =>
    client.publishAsync(`${PREFIX}/command/${name}`, text, { qos: 1, ...options });
  const resultOf = (name, id) =>
    eventually(
      () => on(`result/${name}`).find(({ request_id }) => request_id === id) ?? assert.fail(gateway.output()),
    );
  const status = (pattern) => eventually(() => assert.match(texts('status').at(-1), pattern));

  async function command(name, body = {}) {
    const request_id = ++requests;
    await publish(name, JSON.stringify({ ...body, request_id }));
    return resultOf(name, request_id);
  }

  before(async () => {
    [mosquitto, server] = await Promise.all([startMosquitto(), serveOverTcp(radio)]);
    client = await mqtt.connectAsync(mosquitto.url);
    await publish('send_advert', '{"request_id": "retained"}', { retain: true });
    client.on('message', (topic, payload) => heard.push({ topic, text: String(payload) }));
    await client.subscribeAsync(`${PREFIX}/#`);
    const data = scratchFolder();
    await installFlows(data);
    gateway = await startGateway({
      data,
      args: ['--broker', mosquitto.url, '--radio', `meshcore:tcp://127.0.0.1:${server.port}`],
    });
    await status(/^connected$/);
    await eventually(async () => assert.equal((await command('get_battery')).status, 'confirmed'));
  });
  after(async () => {
    await Promise.all([gateway?.stop(), client?.endAsync(true)]);
    await Promise.all([mosquitto?.stop(), server?.stop()]);
  });

  it('publishes the chosen events, without the PIN or channel keys', async () => {
    assert.deepEqual(await latest('battery'), {
      type: 'EventType.BATTERY',
      payload: { level: 4012, used_kb: 24, total_kb: 1404 },
      attributes: {},
    });
    assert.equal((await latest('device_info')).payload.model, 'Heltec V3');
    assert.deepEqual((await latest('channel_info')).payload, {
      channel_idx: 0,
      channel_name: 'Public',
      channel_hash: '11',
    });
    assert.equal((await latest('contacts')).payload[marta.key.toString('hex')].adv_name, 'Marta');
    assert.equal((await latest('events/connection')).type, 'EventType.CONNECTED');
    assert.deepEqual(on('self_info'), []);
    assert.doesNotMatch(texts('device_info').join(), /ble_pin|123456/);
  });

  it('publishes a message once, and the same words from someone else too', async () => {
    for (const from of [marta, marta, quarry]) radio.hearText(from, 'On my way', 1_700_000_000);
    radio.hearChannelText(0, 'Marta', 'Fog');
    assert.equal((await latest('message/channel/0')).payload.text, 'Marta: Fog');
    const pubkey_prefix = marta.prefix.toString('hex');
    assert.deepEqual(on(`message/direct/${pubkey_prefix}`), [
      {
        type: 'EventType.CONTACT_MSG_RECV',
        payload: {
          type: 'PRIV',
          SNR: 7.25,
          pubkey_prefix,
          path_hash_mode: 0,
          path_len: 0,
          txt_type: 0,
          sender_timestamp: 1_700_000_000,
          text: 'On my way',
        },
        attributes: { pubkey_prefix, txt_type: 0 },
      },
    ]);
    assert.equal(on(`message/direct/${quarry.prefix.toString('hex')}`).length, 1);
  });

  it('carries out all ten commands, and publishes each result', async () => {
    const hop = quarry.key.toString('hex', 0, 1);
    const bodies = {
      send_msg: { destination: 'Marta', message: 'Hello' },
      send_chan_msg: { channel: 0, message: 'Hello all' },
      device_query: {},
      get_battery: {},
      set_name: { name: 'Barn' },
      send_advert: { flood: true },
      send_trace: { path: hop, tag: 42, auth_code: null },
      send_telemetry_req: { destination: quarry.prefix.toString('hex'), password: PASSWORD },
      send_login: { destination: quarry.key.toString('hex'), password: PASSWORD },
      send_logoff: { destination: 'Quarry' },
    };
    for (const [name, body] of Object.entries(bodies)) {
      const result = await command(name, body);
      assert.equal(result.ok, true, JSON.stringify(result));
      assert.equal((await gateway.api(`commands/${result.id}`)).name, name);
    }
    assert.deepEqual([marta.inbox[0].text, radio.name], ['Hello', 'Barn']);
    assert.deepEqual((await latest('telemetry')).payload.lpp, [{ channel: 1, type: 'voltage', value: 3.95 }]);
    assert.deepEqual((await latest('traceroute/42')).payload.path, [{ hash: hop, snr: 9 }, { snr: 7.25 }]);
    const { ok, status } = await command('send_login', { destination: 'Quarry', password: 'wrong' });
    assert.deepEqual([ok, status], [false, 'failed']);
  });

  it('tells the sender and Catch why a command is bad', async () => {
    await publish('send_login', `{"password": "${PASSWORD}",`);
    await gateway.api('commands/settings', { method: 'PUT', body: { receiveOnly: true } });
    const refusals = [
      ['send_trace', {}, /^send_trace needs "path"/],
      ['send_msg', { destination: 'Marta', message: 'я'.repeat(81) }, /160/],
      ['send_login', { destination: 'Nobody', password: PASSWORD }, /^No MeshCore contact/],
      ['send_login', { destination: 'Quarry', password: PASSWORD }, /^The site is set to receive only/],
    ] as const;
    for (const [name, body, cause] of refusals) {
      const { status, detail } = await command(name, body);
      assert.equal(status, 'refused');
      assert.match(detail, cause);
      await eventually(() => assert.ok(on('caught').at(-1).error.message.endsWith(detail)));
    }
    assert.match(on('caught')[0].error.message, /must be a JSON object/);
    await gateway.api('commands/settings', { method: 'PUT', body: { receiveOnly: false } });
  });

  it('leaves a password in no log, file or publication', () => {
    const files = readdirSync(gateway.data, { withFileTypes: true }).filter((entry) => entry.isFile());
    const stored = files.map(({ name }) => readFileSync(join(gateway.data, name), 'latin1')).join();
    const published = heard
      .filter(({ topic }) => !topic.includes('/command/'))
      .map(({ text }) => text)
      .join();
    assert.ok(stored.includes('Hello all'));
    for (const text of [stored, published, gateway.output()]) assert.ok(!text.includes(PASSWORD));
  });

  it('reports a lost radio, and its return', async () => {
    await server.stop();
    await status(/^error: ./);
    await eventually(() => assert.equal(on('events/connection').at(-1).type, 'EventType.DISCONNECTED'));
    server = await serveOverTcp(radio, server.port);
    await status(/^connected$/);
  });

  it('ignores a retained command, and one that waited while the gateway was down', async () => {
    await gateway.kill();
    await publish('send_advert', '{"request_id": "queued"}');
    gateway = await gateway.restart();
    assert.match((await resultOf('send_advert', 'retained')).detail, /retained/);
    assert.equal((await resultOf('send_advert', 'queued')).status, 'ignored');
    assert.equal(radio.requests.filter(([code]) => code === SEND_ADVERT).length, 1);
  });

  it('leaves "disconnected" retained when it stops', async () => {
    await status(/^connected$/);
    await gateway.stop();
    await status(/^disconnected$/);
    heard.length = 0;
    await client.subscribeAsync(`${PREFIX}/status`);
    await status(/^disconnected$/);
  });
});
