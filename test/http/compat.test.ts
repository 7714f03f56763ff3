import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Type } from '@sinclair/typebox';
import express from 'express';
import WebSocket from 'ws';
import { notFound, route } from '../../runtime/features/route.js';
import { serveCompat } from '../../runtime/http/compat/compat.js';
import { SiteServer } from '../../runtime/http/site-server.js';
import { eventually } from '../support/environment.js';
import { withSite } from '../support/site.js';

describe('a compatible API', () => {
  const context = withSite();
  const refusalOf = ({ status, code }) => ({ status, body: { error: code } });
  let server;

  async function listen(onRequest, onUpgrade = (..._upgrade) => {}) {
    server = createServer(onRequest).on('upgrade', onUpgrade).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return `127.0.0.1:${server.address().port}`;
  }
  beforeEach(() => {
    context.site.accounts.userOfToken = async (role) => ({ username: role, role });
  });
  afterEach(() => server.close().closeAllConnections());

  it('lets a browser keep only what is immutable, and refuses in its own form', async () => {
    const declared = { method: 'get', summary: '', role: 'anyone', reply: Type.String() } as const;
    const routes = [
      route({ ...declared, path: '/now' }, () => 'now'),
      route({ ...declared, path: '/kept/{id}', immutable: true }, ({ params }) =>
        params.id === '1' ? 'kept' : notFound('such thing'),
      ),
    ];
    const host = await listen(express().use(serveCompat(context.site, { routes, refusalOf }).router));
    const get = async (path) => {
      const response = await fetch(`http://${host}${path}`);
      return [response.headers.get('cache-control'), await response.json()];
    };
    assert.deepEqual(await get('/now'), ['no-store', 'now']);
    assert.deepEqual(await get('/kept/1'), ['private, max-age=31536000, immutable', 'kept']);
    assert.deepEqual(await get('/kept/2'), ['no-store', { error: 'not_found' }]);
  });

  it('keeps the newest messages for a client that does not read', async () => {
    let send;
    const feed = (broadcast) => ({ start: () => (send = broadcast), stop() {} });
    const { sockets } = serveCompat(context.site, {
      routes: [],
      refusalOf,
      sockets: { '/': { role: 'viewer', feed, backlog: 8 } },
    });
    const live = sockets.get('/');
    const socket = new WebSocket(`ws://${await listen(undefined, live.upgrade.bind(live))}/?token=viewer`);
    const numbers = [];
    socket.on('message', (data) => numbers.push(JSON.parse(String(data)).n));
    await once(socket, 'open');

    // In one turn of the event loop, and more than the system's buffers hold.
    const padding = 'x'.repeat(100_000);
    for (let n = 1; n <= 300; n++) send({ n, padding });
    await eventually(() => assert.equal(numbers.at(-1), 300));
    assert.deepEqual(numbers.slice(-8), [293, 294, 295, 296, 297, 298, 299, 300]);
    assert.equal(numbers.includes(292), false);
    live.close();
  });

  it('has its socket below where the site is mounted, and leaves other names to the flows', async () => {
    const pages = new SiteServer(context.site);
    const host = await listen(
      (request, response) => pages.handle(request, response, () => response.end('a flow')),
      (request, socket, head) => pages.upgrade('/home/fieldstation', request, socket, head),
    );
    assert.equal(await (await fetch(`http://${host}/compat/mine/health`)).text(), 'a flow');
    const socket = new WebSocket(`ws://${host}/home/fieldstation/compat/sensor-network/ws/live?token=viewer`);
    await once(socket, 'open');
    pages.close();
    await once(socket, 'close');
  });
});
