import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { JSONRPCClient } from 'json-rpc-2.0';
import { WebSocketServer } from 'ws';
import { eventually } from './environment.js';

export const STATION_TOKEN = 'token-of-the-test-cloud';

/** One connection of a station. `client` is the `json-rpc-2.0` package's. */
function lineOver(socket) {
  const received = [];
  const send = (message) => socket.send(typeof message === 'string' ? message : JSON.stringify(message));
  const client = new JSONRPCClient((request) => send(request));
  socket.on('error', () => {});
  socket.on('message', (data) => {
    const message = JSON.parse(data.toString());
    received.push(message);
    if (!message.type && !message.method) client.receive(message);
  });
  return {
    ...{ socket, received, send, client },
    closed: new Promise((resolve) => socket.on('close', resolve)),
    call: (method, params?) => Promise.resolve(client.request(method, params)),
    notifications: () => received.filter(({ method, id }) => method && id === undefined),
  };
}

/** A cloud on a real socket, which says only what a test tells it to. Set `pongs` to false for a dead line. */
export async function startCloud(tls?) {
  const server = tls ? createTlsServer(tls) : createServer();
  const sockets = new WebSocketServer({ server, path: '/ws/station', autoPong: false });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let taken = 0;
  const cloud = {
    url: `${tls ? 'wss' : 'ws'}://127.0.0.1:${(server.address() as any).port}/ws/station`,
    lines: [],
    pongs: true,
    /** The next connection, once it has greeted. */
    async next() {
      await eventually(() => assert.ok(cloud.lines[taken]?.received[0], 'No station has greeted'));
      const line = cloud.lines[taken++];
      return Object.assign(line, { greeting: line.received[0] });
    },
    async authenticate(...thenSend) {
      const line = await cloud.next();
      assert.equal(line.greeting.type, 'station_auth');
      [{ type: 'auth_ok' }, ...thenSend].forEach(line.send);
      await line.call('device_types.list');
      return line;
    },
    async claim(stationToken = STATION_TOKEN) {
      (await cloud.next()).send({ type: 'claim_success', stationToken });
      return cloud.authenticate();
    },
    async stop() {
      sockets.clients.forEach((socket) => socket.terminate());
      await once(server.close(), 'close');
    },
  };
  sockets.on('connection', (socket) => {
    socket.on('ping', (data) => cloud.pongs && socket.pong(data));
    cloud.lines.push(lineOver(socket));
  });
  return cloud;
}
