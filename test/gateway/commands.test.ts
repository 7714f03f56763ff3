import assert from 'node:assert/strict';
import mqtt from 'mqtt';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { openLive } from '../support/live.js';

describe('commands on a running gateway', () => {
  let gateway, device, published;

  async function listen() {
    published = [];
    device = await mqtt.connectAsync(`mqtt://127.0.0.1:${gateway.mqttPort}`, { reconnectPeriod: 0 });
    device.on('message', (topic) => published.push(topic));
    await device.subscribeAsync('#');
  }
  const send = (node, name, options = {}) =>
    gateway.api('commands', { body: { entity: `cbor:${node}`, name }, ...options });
  const get = ({ id }) => gateway.api(`commands/${id}`);
  const timesSentTo = (node) => published.filter((topic) => topic.includes(node)).length;
  const pauseFor = (spacingS) =>
    gateway.deploy((flows) =>
      flows.map((node) => (node.type === 'field-commands' ? { ...node, spacingS } : node)),
    );

  before(async () => {
    gateway = await startGateway();
    await listen();
  });
  after(async () => {
    await device.endAsync(true);
    await gateway.stop();
  });

  it('are sent by the API, with their sender, and shown live', async () => {
    const live = await openLive(gateway);
    const credentials = { username: 'ann', password: 'a-password' };
    await gateway.api('users', { body: { ...credentials, role: 'operator' } });
    const { token } = await gateway.api('auth/login', { body: credentials });
    const command = await send('first', 'READ_NOW', { token });
    assert.deepEqual(command.issuer, { via: 'api', user: 'ann', from: '127.0.0.1' });
    await eventually(() => assert.equal(live.all('commands').at(-1).status, 'sent'));
    live.socket.terminate();

    const { items } = await gateway.api('commands?name=READ_NOW&status=sent');
    assert.deepEqual(
      items.map(({ id }) => id),
      [command.id],
    );
    assert.match((await gateway.api(`commands/${command.id}/cancel`, { body: {}, token })).detail, /by ann/);

    const setSwitch = (receiveOnly) =>
      gateway.api('commands/settings', { method: 'PUT', body: { receiveOnly } });
    await setSwitch(true);
    await assert.rejects(send('first', 'READ_NOW'), /409 .*receive_only/);
    await setSwitch(false);
  });

  it('reach a detector through the shipped flows, on the mesh channel that it was heard on', async () => {
    const say = (id, text) =>
      device.publishAsync(
        'msh/EU_868/2/json/MediumFast/!0000beef',
        JSON.stringify({
          id,
          from: 0xa1,
          to: 0xffffffff,
          sender: '!0000beef',
          type: 'text',
          payload: { text },
        }),
      );
    await say(1, 'AH01: GPS: LOST');
    await eventually(() => gateway.api('entities/antihunter:AH01'));
    const command = await gateway.api('commands', {
      body: { entity: 'antihunter:AH01', name: 'SCAN_START' },
    });
    await eventually(() => assert.equal(timesSentTo('msh/EU_868/2/e/MediumFast/'), 1));
    await say(2, 'AH01: SCAN_ACK:STARTED');
    await eventually(async () => assert.equal((await get(command)).status, 'confirmed'));
  });

  it('to detectors are guarded by an administrator, also when they come from a template', async () => {
    const request = {
      entity: 'antihunter:AH01',
      name: 'ERASE_FORCE',
      params: { key: 'tulip', confirm: 'AH01' },
    };
    const { token } = await gateway.api('auth/login', { body: { username: 'ann', password: 'a-password' } });
    const allow = (allowErase, as = {}) =>
      gateway.api('commands/guards', { method: 'PUT', body: { allowForever: true, allowErase }, ...as });
    assert.deepEqual(await gateway.api('commands/guards'), { allowForever: true, allowErase: false });
    await assert.rejects(gateway.api('commands', { body: request }), /403 .*allowErase/);
    await assert.rejects(allow(true, { token }), /403/);

    await allow(true);
    await assert.rejects(gateway.api('commands', { body: request, token }), /403 .*admin role/);
    const { id } = await gateway.api('command-templates', { body: { title: 'Wipe', request } });
    const saved = await gateway.api(`command-templates/${id}`);
    await assert.rejects(gateway.api('commands', { body: saved.request }), /400 .*confirm/);
    await gateway.api(`command-templates/${id}`, { method: 'DELETE' });
    await allow(false);
  });

  it('are saved as templates without their secrets', async () => {
    const save = (request) => gateway.api('command-templates', { body: { title: 'Log in', request } });
    const request = { entity: 'meshcore:a1b2c3', name: 'send_login', params: { password: 'tulip' } };
    const { id } = await save(request);
    assert.deepEqual((await gateway.api(`command-templates/${id}`)).request, { ...request, params: {} });
    await assert.rejects(save({ ...request, name: 'log_in' }), /400 .*unknown_command/);
  });

  it('are neither lost, refused nor repeated during deploys', async () => {
    const commands = [];
    for (const type of ['full', 'nodes', 'full']) {
      let deployed = false;
      const deploying = gateway.deploy(undefined, type).then(() => (deployed = true));
      for (let n = 0; !deployed && n < 25; n++) commands.push(await send(`d${commands.length}x`, 'REBOOT'));
      await deploying;
    }
    for (const [index, command] of commands.entries()) {
      const { sentAt, detail } = await eventually(async () => {
        const now = await get(command);
        assert.notEqual(now.status, 'queued');
        return now;
      });
      // One that was encoded as its output node closed is given up, since it cannot be known not to have gone out.
      if (!sentAt) assert.match(detail, /output node/);
      else await eventually(() => assert.equal(timesSentTo(`d${index}x`), 1));
    }
  });

  it('are not sent again after a kill, while a harmless one that was queued goes on', async () => {
    const sent = await send('rebooted', 'REBOOT');
    await eventually(async () => assert.equal((await get(sent)).status, 'sent'));
    await pauseFor(600);
    const [destructive, harmless] = [await send('spared', 'REBOOT'), await send('asked', 'READ_NOW')];
    assert.match(harmless.detail, /Waiting for its turn/);
    await gateway.kill();
    await device.endAsync(true);
    gateway = await gateway.restart();
    await listen();

    await eventually(async () => assert.ok((await get(harmless)).sentAt));
    const after = [await get(sent), await get(destructive)];
    assert.deepEqual(
      after.map(({ status, attempts }) => `${status} ${attempts}`),
      ['timeout 1', 'failed 0'],
    );
  });
});
