import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { RADIO_SECRETS } from '../../runtime/simulator/meshtastic/config-dump.js';
import { SimulatedMeshtasticRadio } from '../../runtime/simulator/meshtastic/radio.js';
import { serveOverTcp } from '../../runtime/simulator/radio.js';
import {
  keyPair,
  openDirect,
  openDownlink,
  readAs,
  routing,
  uplink,
  write,
} from '../protocols/meshtastic/official.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';

const [NEIGHBOUR, HILLTOP, WANDERER] = [
  'meshtastic:!a1b20002',
  'meshtastic:!0c3d0003',
  'meshtastic:!7e4f0004',
];

describe('Meshtastic through the shipped flows', () => {
  const radio = new SimulatedMeshtasticRadio();
  const senderKey = keyPair().secret;
  let server, gateway, client;

  const confirmed = async (request) => {
    const { id } = await gateway.api('commands', { body: request });
    return eventually(async () => {
      const command = await gateway.api(`commands/${id}`);
      assert.equal(command.status, 'confirmed', command.detail);
      return command;
    });
  };
  const texts = async () => (await gateway.api('observations?kind=message')).items.map(({ text }) => text);

  before(async () => {
    server = await serveOverTcp(radio);
    gateway = await startGateway({ args: ['--radio', `meshtastic:tcp://127.0.0.1:${server.port}`] });
    await gateway.deploy((flows) =>
      flows.map((node) => ({
        ...node,
        ...(node.type === 'field-commands' && { spacingS: 0 }),
        ...(node.id === 'f5a1010000000003' && { credentials: { senderKey: senderKey.toString('base64') } }),
      })),
    );
    await eventually(() => gateway.api(`entities/${WANDERER}`));
  });
  after(async () => {
    await client?.endAsync(true);
    await gateway?.stop();
    await server?.stop();
  });

  it("knows the radio's nodes without having heard them, and stores them once", async () => {
    const { name, lastSeen, position } = await gateway.api(`entities/${WANDERER}`);
    assert.deepEqual([name, lastSeen, position.lat], ['Wanderer', null, 48.82]);
    const stored = async () => (await gateway.api(`observations?entity=${WANDERER}`)).items.length;
    const before = await stored();
    radio.reboot();
    await eventually(async () => {
      radio.say('up again');
      assert.ok((await texts()).includes('up again'));
    });
    assert.equal(await stored(), before);
  });

  it('sends a text by radio, has it confirmed, and stores the reply', async () => {
    await confirmed({ entity: NEIGHBOUR, name: 'send_text', params: { text: 'Anyone there?' } });
    assert.deepEqual(
      radio.transmitted.map(({ decoded }) => String(decoded!.payload)),
      ['Anyone there?'],
    );
    await eventually(async () => assert.ok((await texts()).includes('Heard you, loud and clear')));
  });

  it('traces a route by radio', async () => {
    const { results } = await confirmed({ entity: HILLTOP, name: 'traceroute' });
    assert.deepEqual(results[0].data.route.slice(1), [NEIGHBOUR, HILLTOP]);
  });

  it('refuses an oversized text and an unknown channel before it queues them', async () => {
    const count = async () => (await gateway.api('commands')).items.length;
    const before = await count();
    for (const params of [{ text: 'ї'.repeat(111) }, { text: 'a', channel: 'Nowhere' }]) {
      const response = await gateway.request('commands', {
        body: { entity: NEIGHBOUR, name: 'send_text', params },
      });
      assert.ok([400, 413].includes(response.status), await response.text());
    }
    assert.equal(await count(), before);
  });

  it('sends a direct text through an MQTT gateway, and has it confirmed', async () => {
    const [from, keys] = [0x51e70009, keyPair()];
    const publish = ({ topic, payload }) => gateway.publish(topic, payload);
    const received: string[] = [];
    let theirKey, ourNode;
    client = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`);
    await client.subscribeAsync('msh/EU_868/2/e/#', { qos: 1 });
    client.on('message', (topic, payload) => {
      if (topic.endsWith('!0000beef')) return;
      const { packet, data } = openDownlink({ topic, payload });
      if (data) return void (theirKey = readAs('User', data.payload).publicKey);
      ourNode = `meshtastic:!${packet.from.toString(16).padStart(8, '0')}`;
      received.push(Buffer.from(openDirect(keys, theirKey, packet).payload).toString());
      void publish(uplink({ from, to: packet.from }, routing(packet.id)));
    });
    await publish(
      uplink(
        { from },
        { portnum: 4, payload: write('User', { longName: 'Far', publicKey: keys.publicKey }) },
      ),
    );
    await eventually(async () =>
      assert.equal((await gateway.api('entities/meshtastic:!51e70009')).name, 'Far'),
    );

    await confirmed({ entity: 'meshtastic:far', name: 'send_text', params: { text: 'By the broker' } });
    assert.deepEqual(received, ['By the broker']);
    assert.ok(!(await texts()).includes('By the broker'));
    assert.ok(!(await gateway.api('entities')).items.some(({ name }) => name === 'Fieldstation'));
    const { items: links } = await gateway.api('commands/links');
    const { self, format } = links.find(({ protocol, kind }) => protocol === 'meshtastic' && kind === 'mqtt');
    assert.deepEqual([self, format], [ourNode, 'Protobuf']);
  });

  it('has no key or password in its folder, its log or its API', async () => {
    const paths = [
      'entities',
      'observations',
      'commands',
      'commands/links',
      'frames',
      'sources',
      '/editor/flows',
    ];
    const replies = JSON.stringify(await Promise.all(paths.map((path) => gateway.api(path))));
    const files = readdirSync(gateway.data, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name)));
    const everything = Buffer.concat([...files, Buffer.from(replies + gateway.output())]);
    assert.ok(Buffer.concat(files).includes('Anyone there?'), 'the search cannot see into the store');
    for (const secret of [...Object.values(RADIO_SECRETS), senderKey].map((value) => Buffer.from(value))) {
      for (const form of [secret, secret.toString('hex'), secret.toString('base64')])
        assert.ok(!everything.includes(form));
    }
  });
});
