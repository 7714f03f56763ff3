import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import { freePort } from './environment.js';

/**
 * An HTTP server on loopback that records `{ method, path, headers, body, json }` in `requests`, and can be stopped
 * and started on one port. Set `answer(response, request)` to reply with anything but 200. `tls` makes it HTTPS.
 */
export async function startReceiver({ tls = undefined as any } = {}) {
  const port = await freePort();
  const server = tls ? createHttpsServer(tls) : createHttpServer();
  const receiver = {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`,
    requests: [] as any[],
    answer: (response, _request): unknown => response.end(),
    async start() {
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
  server.on('request', async (incoming, response) => {
    // A sender that is killed leaves its request unfinished.
    const body = await text(incoming).catch(() => undefined);
    if (body === undefined) return;
    const { method, url: path, headers } = incoming;
    const request = { method, path, headers, body, json: JSON.parse(body || 'null') };
    receiver.requests.push(request);
    receiver.answer(response, request);
  });
  await receiver.start();
  return receiver;
}
