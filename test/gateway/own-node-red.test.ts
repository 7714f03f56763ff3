import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { ROLES } from '../../runtime/model/api/accounts.js';
import { builtPath } from '../../runtime/support/paths.js';
import { eventually, freePort, scratchFolder } from '../support/environment.js';
import { apiClient } from '../support/gateway.js';
import { openLive } from '../support/live.js';
import { sensorFrame } from '../support/sensor.js';
import { itKeepsToTheAccessMatrix, listingRoutes } from './access-matrix.js';

/** There the editor has its owner's accounts, and knows nothing of the site's. */
const EDITOR_TOKEN = 'the-owners-token';
const ADMIN_AUTH = `{
  type: 'credentials',
  users: [],
  tokens: async (token) => (token === '${EDITOR_TOKEN}' ? { username: 'owner', permissions: '*' } : null),
}`;

describe("the nodes in a user's own Node-RED", () => {
  const site = '/home/fieldstation';
  const tokens: any = {};
  let nodeRed, origin, url, mqttPort, api;
  const signIn = async (username, password) =>
    (await apiClient(url, '').api('auth/login', { body: { username, password } })).token;

  before(async function () {
    this.timeout(60_000);
    const [userDir, port] = [scratchFolder(), await freePort()];
    mqttPort = await freePort();
    const example = JSON.parse(readFileSync(builtPath('examples/cbor-sensors.json'), 'utf8'));
    const flows = example.map((node) =>
      node.type === 'field-broker' ? { ...node, mode: 'embedded', port: mqttPort } : node,
    );
    const settings = JSON.stringify({
      uiHost: '127.0.0.1',
      uiPort: port,
      // The editor stays at `/`, where its body parsers come before our routes.
      httpNodeRoot: '/home',
      flowFile: 'flows.json',
      nodesDir: builtPath('.'),
      telemetry: { enabled: false },
    });
    writeFileSync(join(userDir, 'flows.json'), JSON.stringify(flows));
    writeFileSync(
      join(userDir, 'settings.js'),
      `module.exports = { ...${settings}, adminAuth: ${ADMIN_AUTH} }`,
    );

    const red = createRequire(import.meta.url).resolve('node-red/red.js');
    nodeRed = spawn(process.execPath, [red, '--userDir', userDir], {
      env: { ...process.env, ...listingRoutes() },
    });
    let output = '';
    nodeRed.stdout.on('data', (chunk) => (output += chunk));
    const [, password] = await eventually(
      () => /with the password (\S+)/.exec(output) ?? assert.fail(output),
      30_000,
    );
    origin = `http://127.0.0.1:${port}`;
    url = origin + site;
    tokens.admin = await signIn('admin', password);
    ({ api } = apiClient(url, tokens.admin));
    for (const role of ROLES.filter((role) => role !== 'admin')) {
      await api('users', { body: { username: role, role, password } });
      tokens[role] = await signIn(role, password);
    }
  });
  after(async () => {
    nodeRed.kill();
    await once(nodeRed, 'exit');
  });

  it('runs an example, with the pages under /fieldstation', async () => {
    const page = await fetch(url);
    assert.equal(page.url, `${url}/`);
    assert.match(await page.text(), /assets\/app\.js/);

    const live = await openLive({ url, token: tokens.admin });
    const device = await mqtt.connectAsync(`mqtt://127.0.0.1:${mqttPort}`);
    await device.publishAsync(...sensorFrame('tank', 1, 412), { qos: 1 });
    await device.endAsync();
    await eventually(() => assert.deepEqual(live.all('entities')[0]?.values, { 'probe.level': 412 }));
    assert.equal((await api('entities?namespace=cbor&limit=5')).items.length, 1);
    live.socket.terminate();
  });

  it("reads its bodies itself, past the editor's parsers", async () => {
    const { request } = apiClient(url, '');
    const body = { username: 'admin', password: 'x'.repeat(5000) };
    assert.equal((await request('auth/login', { body })).status, 413);
  });

  it('records who deployed the flows', async () => {
    const headers = {
      authorization: `Bearer ${EDITOR_TOKEN}`,
      'content-type': 'application/json',
      'node-red-deployment-type': 'nodes',
    };
    const body = await (await fetch(`${origin}/flows`, { headers })).text();
    await fetch(`${origin}/flows`, { method: 'POST', headers, body });
    assert.equal((await api('audit?action=flows.deploy')).items[0].actor, 'owner');
  });

  itKeepsToTheAccessMatrix(() => ({ origin, site, editor: '', tokens, editorToken: EDITOR_TOKEN }));
});
