import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import mqtt from 'mqtt';
import WebSocket from 'ws';
import { eventually, scratchFolder } from '../support/environment.js';
import { withFlows } from '../support/flows.js';
import { addTo, quietLog } from '../support/site.js';

export async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

/** The site's pages on a port, where the name of a role is a token for it. */
async function serve(site, rig) {
  site.accounts.userOfToken = async (role) =>
    ['viewer', 'operator', 'admin'].includes(role) ? { username: role, role } : undefined;
  // Loaded as the nodes are, so that it knows their errors.
  const pages = new (await import('../../runtime/http/site-server.js')).SiteServer(site);
  const server = createServer((request, response) => pages.handle(request, response, () => response.end()));
  server.on('upgrade', (...upgrade) => pages.upgrade('', ...upgrade));
  const base = `${await listening(server)}/compat/meshmap`;

  rig.stopServing = () => (pages.close(), server.close().closeAllConnections());
  rig.fetch = (path, headers: any = { authorization: 'Bearer viewer' }) =>
    fetch(`http://${base}${path}`, { headers });
  rig.call = async (path, token = 'viewer') => {
    const response = await rig.fetch(path, { 'x-token': token });
    return [response.status, await response.json()];
  };
  rig.get = async (path, token?) => {
    const [status, body] = await rig.call(path, token);
    assert.equal(status, 200, JSON.stringify(body));
    return body;
  };
  rig.connect = async (query, headers = {}) => {
    const socket = new WebSocket(`ws://${base}/ws${query}`, { headers });
    const messages = [];
    socket.on('message', (data) => messages.push(JSON.parse(String(data))));
    const closed = once(socket, 'close').then(([code]) => code);
    await once(socket, 'open');
    const first = (type, fits = (_message) => true) =>
      eventually(
        () => messages.find((each) => each.type === type && fits(each)) ?? assert.fail(`No ${type}`),
      );
    return { messages, closed, first };
  };
}

/** Call inside `describe`. A site with no flows. */
export function withMeshmap() {
  const rig: any = { add: (...observations) => addTo(rig.store, ...observations) };
  beforeEach(async () => {
    // Loaded as the pages are, so that they know its errors.
    const { Site } = await import('../../runtime/features/site.js');
    rig.site = await Site.open({ folder: scratchFolder(), log: quietLog });
    rig.store = rig.site.store;
    await serve(rig.site, rig);
  });
  afterEach(() => (rig.stopServing(), rig.site.close()));
  return rig;
}

const SHIPPED_TYPES = ['field-mqtt-in', 'field-meshcore', 'field-watch', 'field-routes', 'field-store'];

function shipped(name, settings) {
  const nodes = JSON.parse(readFileSync(new URL(`../../flows/${name}.json`, import.meta.url), 'utf8'));
  return nodes
    .filter(({ type }) => SHIPPED_TYPES.includes(type))
    .map((node) => ({ ...node, z: 'tab', site: 'site', broker: 'broker', ...settings[node.type] }));
}

/** Call inside `describe`. The shipped MeshCore and routes flows, fed through the broker. */
export function withLiveMeshmap() {
  let client;
  afterEach(async () => {
    rig.stopServing?.();
    await client?.endAsync(true);
  });
  const rig = withFlows();
  rig.open = async ({ channels = '', settings = {} } = {}) => {
    const nodes = [...shipped('meshcore', settings), ...shipped('routes', settings)];
    const decoder = nodes.find(({ type }) => type === 'field-meshcore');
    await rig.load(nodes, { credentials: { [decoder.id]: { channels } } });
    await serve(rig.site, rig);
    client = await mqtt.connectAsync(`mqtt://127.0.0.1:${rig.mqttPort}`);
  };
  rig.publish = (...messages) =>
    Promise.all(messages.map(({ topic, payload }) => client.publishAsync(topic, payload, { qos: 1 })));
  return rig;
}
