import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { readStartOptions } from '../../runtime/cli/start-options.js';
import { eventually, freePort, scratchFolder } from '../support/environment.js';
import { CLI, startGateway } from '../support/gateway.js';
import { relayClient } from '../support/relay.js';

describe('fieldstation start', () => {
  async function refusal(args, cwd = scratchFolder()) {
    const ports = ['--port', String(await freePort()), '--mqtt-port', String(await freePort())];
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [CLI, 'start', '--data', scratchFolder(), ...ports, ...args],
      { cwd, encoding: 'utf8', timeout: 20_000 },
    );
    assert.equal(status, 1);
    assert.match(stdout + stderr, /^fieldstation: .*\n$/);
    return stderr;
  }

  it('prints a password once, and copies the flows once', async () => {
    const first = await startGateway({ env: { FIELDSTATION_ADMIN_PASSWORD: '' } });
    const [, password] = /Password +(\S+)/.exec(first.output());
    assert.ok(first.output().includes(`${first.url}/editor/`));
    assert.doesNotMatch(first.output(), /\[(warn|error)\]/);
    await first.deploy((flows) =>
      flows.map((node) => (node.type === 'field-site' ? { ...node, name: 'Hill farm' } : node)),
    );
    assert.equal(await first.stop(), 0);

    const second = await first.restart();
    assert.doesNotMatch(second.output(), /Password/);
    assert.equal(
      (await second.api('auth/login', { body: { username: 'admin', password } })).user.role,
      'admin',
    );
    assert.equal((await second.api('site')).name, 'Hill farm');
    await second.stop();

    const files = readdirSync(first.data, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    for (const { parentPath, name } of files) {
      const content = readFileSync(join(parentPath, name));
      assert.ok(!content.includes(password) && !content.includes(first.token), name);
    }
  });

  it('is alive but not ready when the flows cannot start, and says why', async () => {
    const data = scratchFolder();
    writeFileSync(
      join(data, 'flows.json'),
      JSON.stringify([
        { id: 't', type: 'tab' },
        { id: 'n', z: 't', type: 'not-installed' },
      ]),
    );
    const gateway = await startGateway({ data });
    assert.equal((await gateway.request('/healthz')).status, 200);
    assert.equal((await gateway.request('/readyz')).status, 503);
    assert.match(gateway.output(), /The flows did not start \(missing-types\)/);
    await gateway.stop();
  });

  it("serves a flow's own HTTP routes beside the dashboard", async () => {
    const gateway = await startGateway();
    await gateway.deploy((flows) => [
      ...flows,
      {
        id: 'get',
        z: flows[0].id,
        x: 0,
        y: 0,
        type: 'http in',
        method: 'get',
        url: '/echo',
        wires: [['reply']],
      },
      { id: 'reply', z: flows[0].id, x: 0, y: 0, type: 'http response' },
    ]);
    assert.deepEqual(await (await fetch(`${gateway.url}/echo?a=1`)).json(), { a: '1' });
    await gateway.stop();
  });

  it('runs the demo site through the broker, with a relay that takes what it prints', async () => {
    const gateway = await startGateway({ args: ['--demo'] });
    await eventually(async () => {
      const { items } = await gateway.api('entities');
      assert.ok(
        items.filter(({ namespace, position }) => namespace === 'meshtastic' && position).length >= 8,
      );
      assert.ok(items.filter(({ namespace }) => namespace === 'cbor').length >= 4);
    });
    const [, url, token, code, path, command] = await eventually(() => [
      .../RELAY=(\S+)\s+TOKEN=(\S+)\s+CODE='(.+?)'.*"\$ID(\S+)" -d '(.+?)'/s.exec(gateway.output()),
    ]);
    const relay = relayClient(url, token);
    const { stationId } = await relay.api('claim', { body: code });
    await eventually(() => relay.api(stationId + path, { body: command }));
    await eventually(async () =>
      assert.equal((await gateway.api('entities/station:a4cf12000102')).values.on, true),
    );
    assert.deepEqual((await gateway.api('stats')).rejected, {});
    assert.equal(await gateway.stop(), 0);
  });

  for (const flag of ['--port', '--mqtt-port']) {
    it(`gives one line when ${flag} is busy`, async () => {
      const other = createServer();
      await once(other.listen(0, '127.0.0.1'), 'listening');
      const { port } = other.address() as any;
      const line = await refusal([flag, String(port)]).finally(() => other.close());
      assert.ok(line.includes(`Port ${port} is in use`) && line.includes(flag), line);
    });
  }

  it('gives one line for a folder that cannot be written', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    assert.match(
      await refusal(['--data', join(file, 'data')]),
      /Cannot write to the data folder .*part of the path is a file/,
    );
  });

  it('gives one line for a folder that another gateway is using', async () => {
    const gateway = await startGateway();
    assert.match(
      await refusal(['--data', gateway.data]).finally(gateway.stop),
      /another Fieldstation is using it/,
    );
  });

  it('gives one line for a bad flag, or a bad variable in a .env saved as UTF-16', async () => {
    assert.match(await refusal(['--prot', '1']), /unknown option '--prot'/);
    const cwd = scratchFolder();
    writeFileSync(join(cwd, '.env'), Buffer.from('\uFEFFFIELDSTATION_LOG_LEVEL=loud\r\n', 'utf16le'));
    assert.match(await refusal([], cwd), /FIELDSTATION_LOG_LEVEL must be one of/);
  });
});

describe('start options', () => {
  it('takes a flag over its variable over the default', () => {
    const env = {
      FIELDSTATION_PORT: '1',
      FIELDSTATION_MQTT_PORT: '2',
      FIELDSTATION_DEMO: 'Yes',
      FIELDSTATION_HOST: '',
    };
    const { port, mqttPort, demo, host } = readStartOptions({ port: '3' }, env);
    assert.deepEqual([port, mqttPort, demo, host], [3, 2, true, '127.0.0.1']);
  });

  it('names the setting as it was given, and never quotes a secret', () => {
    for (const [flags, env, message] of [
      [{ port: 'eighty' }, {}, '--port must be integer'],
      [{}, { FIELDSTATION_MQTT_PORT: '70000' }, 'FIELDSTATION_MQTT_PORT must be <= 65535'],
      [
        {},
        { FIELDSTATION_ADMIN_PASSWORD: 'hunter2' },
        'FIELDSTATION_ADMIN_PASSWORD must NOT have fewer than 8 characters',
      ],
      [
        { broker: 'http://ann:hunter2@host' },
        {},
        '--broker must be a URL that starts with mqtt://, mqtts://, ws:// or wss://',
      ],
      [{ mqttUsername: 'ann' }, {}, '--mqtt-username and --mqtt-password go together'],
    ] as const) {
      assert.throws(() => readStartOptions(flags, env), { message });
    }
  });
});
