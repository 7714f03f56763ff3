// One gateway for all the suites of `/compat/sensor-network`, and the ways to talk to it.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import mqtt from 'mqtt';
import WebSocket from 'ws';
import { encodeFrame } from '../../../runtime/protocols/cbor/encode.js';
import { parseFrame } from '../../../runtime/protocols/cbor/parse.js';
import { eventually } from '../../support/environment.js';
import { startGateway } from '../../support/gateway.js';

export const ISO = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;
export const iso = (time) => new Date(time).toISOString();
export const HOUR = 3_600_000;

/** `gateway`, the MQTT client `device`, the socket `live`, and the command `unanswered`. */
export const rig: any = {};
export const tokens: any = {};
const received = [];
let base;
let seq = 0;

export async function call(method, path, body?, { token = rig.gateway.token, headers = {} } = {}) {
  const response = await fetch(base + path, {
    method,
    body: typeof body === 'object' ? JSON.stringify(body) : body,
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
  });
  return {
    status: response.status,
    headers: response.headers,
    body: (await response.json().catch(() => undefined)) as any,
  };
}
export async function ok(method, path, body?) {
  const reply = await call(method, path, body);
  assert.equal(reply.status, 200, JSON.stringify(reply.body));
  return reply.body;
}
export async function faultsOf(method, path, body) {
  const reply = await call(method, path, body);
  assert.equal(reply.status, 422, JSON.stringify(reply.body));
  return reply.body.detail;
}
export async function watch(query = '', headers = {}) {
  const socket = new WebSocket(`${base.replace('http', 'ws')}/ws/live${query}`, { headers });
  const events = [];
  socket.on('message', (data) => events.push(JSON.parse(String(data))));
  await once(socket, 'open');
  return { socket, events };
}
export async function say(nid, body, times = 1) {
  const { topic, payload } = encodeFrame({ nid, seq: ++seq, t_up_ms: 10 * HOUR, ...body });
  for (let sent = 0; sent < times; sent++) await rig.gateway.publish(topic, payload);
}
export const eventWhere = (matches) =>
  eventually(() => rig.live.events.find(matches) ?? assert.fail('No such event'));
export const frameFor = ({ command_id }) =>
  eventually(() => received.find(({ mid }) => command_id.startsWith(mid)) ?? assert.fail('Not published'));
export const ack = async (command, fields = {}, nid = command.node_id) =>
  say(nid, { type: 'ack', ack_mid: Buffer.from((await frameFor(command)).mid, 'hex'), rc: 0, ...fields });
export const cardOf = async (nid) => (await ok('GET', '/api/nodes')).find(({ node_id }) => node_id === nid);
export const rowsOf = async (table, rest = {}) =>
  (await ok('POST', '/api/db/export', { table, ...rest })).rows;
export const store = (entity, time, values) => ({ kind: 'reading', entity, time, values });

export async function startRig() {
  rig.gateway = await startGateway();
  base = `${rig.gateway.url}/compat/sensor-network`;
  rig.device = await mqtt.connectAsync(`mqtt://127.0.0.1:${rig.gateway.mqttPort}`);
  rig.device.on('message', (topic, payload) => received.push({ topic, ...parseFrame(payload) }));
  await rig.device.subscribeAsync('cmnd/#', { qos: 1 });
  rig.live = await watch(`?token=${rig.gateway.token}`);
  // Its 10 seconds pass while the other tests run.
  rig.unanswered = await ok('POST', '/api/commands', { node_id: 'shed', op: 'READ_NOW' });

  for (const role of ['viewer', 'analyst', 'operator']) {
    const account = { username: role, password: 'a long password' };
    await rig.gateway.api('users', { body: { ...account, role } });
    tokens[role] = (await rig.gateway.api('auth/login', { body: account })).token;
  }
  await rig.gateway.api('observations', {
    body: [store('garden:tank', Date.now() - 5 * HOUR, { 'a.b': 1 })],
  });
  await rig.gateway.publish('tele/lamp/v1', 'ON');
  await say('shed', { type: 'inventory', hw: 'esp32', fw: '1.2', caps: ['wifi'], net: { rssi: -61 } });
  const chans = [
    { cid: 't', unit: 'C', val: 20.5, t_up_ms: 8 * HOUR },
    { cid: 't', unit: 'C', val: 21.123456789, q: 3 },
    { cid: 'door', unit: 'bool', val: true },
    { cid: 'note', val: '=SUM(A1)' },
  ];
  await say('shed', { type: 'telemetry', sensors: [{ sid: 'air', chans }] }, 2);
  await eventually(async () => assert.equal((await rig.gateway.api('stats')).duplicates, 2));
}

export async function stopRig() {
  rig.live?.socket.terminate();
  await rig.device?.endAsync(true);
  await rig.gateway?.stop();
}
