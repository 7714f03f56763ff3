import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { builtPath } from '../../runtime/support/paths.js';
import { eventually, freePort, scratchFolder } from '../support/environment.js';
import { apiClient } from '../support/gateway.js';
import { openLive } from '../support/live.js';
import { sensorFrame } from '../support/sensor.js';

describe("the nodes in a user's own Node-RED", () => {
  it('runs an example, with the pages under /fieldstation behind sign-in', async () => {
    const [userDir, port, mqttPort] = [scratchFolder(), await freePort(), await freePort()];
    const example = JSON.parse(readFileSync(builtPath('examples/cbor-sensors.json'), 'utf8'));
    const flows = example.map((node) =>
      node.type === 'field-broker' ? { ...node, mode: 'embedded', port: mqttPort } : node,
    );
    const settings = {
      uiHost: '127.0.0.1',
      uiPort: port,
      httpNodeRoot: '/home',
      flowFile: 'flows.json',
      nodesDir: builtPath('.'),
      telemetry: { enabled: false },
    };
    writeFileSync(join(userDir, 'flows.json'), JSON.stringify(flows));
    writeFileSync(join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(settings)}`);

    const nodeRed = spawn(process.execPath, [
      createRequire(import.meta.url).resolve('node-red/red.js'),
      '--userDir',
      userDir,
    ]);
    let output = '';
    nodeRed.stdout.on('data', (chunk) => (output += chunk));
    try {
      const [, password] = await eventually(
        () => /with the password (\S+)/.exec(output) ?? assert.fail(output),
        30_000,
      );
      const url = `http://127.0.0.1:${port}/home/fieldstation`;
      const page = await fetch(url);
      assert.equal(page.url, `${url}/`);
      assert.match(await page.text(), /assets\/app\.js/);
      assert.equal((await fetch(`${url}/api/v1/entities`)).status, 401);

      const { token } = await apiClient(url, '').api('auth/login', { body: { username: 'admin', password } });
      const live = await openLive({ url, token });
      const device = await mqtt.connectAsync(`mqtt://127.0.0.1:${mqttPort}`);
      await device.publishAsync(...sensorFrame('tank', 1, 412), { qos: 1 });
      await device.endAsync();
      await eventually(() => assert.deepEqual(live.all('entities')[0]?.values, { 'probe.level': 412 }));
      assert.equal((await apiClient(url, token).api('entities?namespace=cbor&limit=5')).items.length, 1);
      live.socket.terminate();
    } finally {
      nodeRed.kill();
      await once(nodeRed, 'exit');
    }
  }).timeout(60_000);
});
