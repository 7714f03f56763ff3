import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';

const PREFIX = '/behind/proxy';

/** A reverse proxy that serves a gateway, sockets included, below a path and nowhere else. */
export async function startSubPathProxy({ ports: { port } }) {
  const host = '127.0.0.1';
  const sockets = new Set<any>();
  const server = createServer((request, response) => {
    const { url, method, headers } = request;
    if (!url!.startsWith(`${PREFIX}/`)) return response.writeHead(404).end();
    const onward = forward(
      { host, port, method, headers, path: url!.slice(PREFIX.length), agent: false },
      (answer) => pipeline(answer, response.writeHead(answer.statusCode!, answer.headers), () => {}),
    );
    return request.pipe(onward.on('error', () => response.destroy()));
  });
  server.on('connection', (socket) => sockets.add(socket));
  server.on('upgrade', ({ url, headers }, socket) => {
    const onward = connect(port, host);
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`);
    onward.write(`GET ${url!.slice(PREFIX.length)} HTTP/1.1\r\n${lines.join('')}\r\n`);
    pipeline(socket, onward, socket, () => {});
  });
  await once(server.listen(0, host), 'listening');
  return {
    url: `http://${host}:${(server.address() as any).port}${PREFIX}`,
    stop() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
