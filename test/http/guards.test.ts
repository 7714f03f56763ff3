import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';
import express from 'express';
import fc from 'fast-check';
import WebSocket from 'ws';
import { Site } from '../../runtime/features/site.js';
import { routerOf } from '../../runtime/http/api-router.js';
import { LiveSocket } from '../../runtime/http/live-socket.js';
import { SiteServer } from '../../runtime/http/site-server.js';
import { checkDepth } from '../../runtime/model/limits.js';
import { checkJsonBounds } from '../../runtime/support/bounded-json.js';
import { scratchFolder } from '../support/environment.js';
import { apiClient } from '../support/gateway.js';
import { holds } from '../support/property.js';

const TOKEN = 'test-token-0123456789';
const bearer = { authorization: `Bearer ${TOKEN}` };

describe('the guards of every route and socket', () => {
  let site, pages, server, port, cookie;
  const warnings = [];

  async function ask(method, path, headers = {}, body?) {
    const request = httpRequest({ port, host: '127.0.0.1', method, path, headers }).end(body);
    const [response] = await once(request, 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function opens(path, headers) {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    return once(socket, 'open').then(
      () => (socket.terminate(), true),
      (error) => (assert.match(error.message, /403/), false),
    );
  }

  before(async () => {
    const log = { info() {}, warn: (line) => warnings.push(line) };
    site = await Site.open({ folder: scratchFolder(), log, apiToken: TOKEN });
    await site.accounts.ensureAdmin('test-password');
    site.firewall.trustProxies(['loopback']);
    pages = new SiteServer(site);
    const undeclared: any = {
      method: 'get',
      path: '/open',
      handle() {},
      feed: () => ({ start() {}, stop() {} }),
    };
    const other = express()
      .use(routerOf(site, [undeclared]))
      .use((error, _request, response, _next) => response.status(403).end(error.message));
    server = createServer((request, response) =>
      pages.handle(request, response, () => other(request, response)),
    );
    server.on('upgrade', (request, socket, head) =>
      request.url === '/open'
        ? new LiveSocket(site, undeclared).upgrade(request, socket, head)
        : pages.upgrade('', request, socket, head),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    port = server.address().port;
    const login = JSON.stringify({ username: 'admin', password: 'test-password' });
    const { headers } = await ask(
      'POST',
      '/api/v1/auth/login',
      { 'content-type': 'application/json' },
      login,
    );
    cookie = headers['set-cookie'].map((each) => each.split(';')[0]).join('; ');
  });
  after(async () => {
    pages.close();
    server.close().closeAllConnections();
    await site.close();
  });

  it('close what declares no role, even to an administrator', async () => {
    assert.match((await ask('GET', '/open', bearer)).body, /declares no role/);
    assert.equal(await opens('/open', bearer), false);
  });

  const lan = { host: '192.168.1.10:1880', origin: 'http://192.168.1.10:1880' };
  const proxied = { host: '127.0.0.1:1880', origin: 'https://farm.example' };
  for (const [who, headers, isLetIn] of [
    ['a script', {}, true],
    ['our page by LAN address', lan, true],
    ['our page by IPv6 address', { host: '[fd00::1]:1880', origin: 'http://[fd00::1]:1880' }, true],
    [
      'our page, where a proxy drops the port',
      { host: 'Farm.example', origin: 'http://farm.example:8080' },
      true,
    ],
    [
      'our page, where a proxy forwards the host',
      { ...proxied, 'x-forwarded-host': 'farm.example:443' },
      true,
    ],
    ['our page, where the browser vouches for it', { ...proxied, 'sec-fetch-site': 'same-origin' }, true],
    ['a page elsewhere with a bearer token', { ...lan, origin: 'http://other.example', ...bearer }, true],
    ['a page elsewhere', { ...lan, origin: 'http://other.example' }, false],
    ['a page on another port', { ...lan, origin: 'http://192.168.1.10:8080' }, false],
    ['a sandboxed page', { ...lan, origin: 'null' }, false],
    ['our name over HTTP, when we are on HTTPS', { ...lan, 'x-forwarded-proto': 'https' }, false],
    [
      'another port, where the browser says so',
      { host: 'farm.example', origin: 'https://farm.example:9', 'sec-fetch-site': 'same-site' },
      false,
    ],
  ] as const) {
    it(`${isLetIn ? 'let in' : 'refuse'} the cookie of ${who}`, async () => {
      const { status } = await ask('DELETE', '/api/v1/geofences/none', { cookie, ...headers });
      assert.equal(status, isLetIn ? 404 : 403);
      assert.equal(await opens('/api/v1/live', { cookie, ...headers }), isLetIn);
    });
  }

  it('name the proxy that hides the host, in the reply and once in the log', async () => {
    const { body } = await ask('POST', '/api/v1/auth/logout', { cookie, ...proxied });
    assert.match(body, /from https:\/\/farm\.example, but the request is for 127\.0\.0\.1:1880.*Host header/);
    assert.equal(await opens('/api/v1/public/live', proxied), false);
    assert.equal(warnings.filter((line) => line.startsWith('A socket was refused')).length, 1);
  });

  it('send a strict policy with the page and with the API, and no HSTS', async () => {
    for (const path of ['/', '/api/v1/stats', '/metrics']) {
      const { headers } = await ask('GET', path);
      assert.match(headers['content-security-policy'], /script-src 'self' ?;/);
      assert.match(headers['content-security-policy'], /frame-ancestors 'self'/);
      assert.equal(headers['x-content-type-options'], 'nosniff');
      assert.equal(headers['strict-transport-security'], undefined);
    }
  });

  it('let in the tile server by its origin alone, however its address is written', async () => {
    for (const [tileUrl, origin] of [
      ['https://{s}.tile.example/{z}/{x}/{y}', 'https://*.tile.example'],
      ['https://ann:secret@tiles.example:8443/{z}/{x}/{y}', 'https://tiles.example:8443'],
      ['https://tiles.example?key=secret&at=/{z}/{x}/{y}', 'https://tiles.example'],
      ['https://мапа.example/{z}/{x}/{y}', new URL('https://мапа.example').origin],
    ]) {
      site.configure({ ...site.settings, tileUrl });
      const { headers } = await ask('GET', '/');
      assert.equal(/img-src [^;]* (\S+);/.exec(headers['content-security-policy'])?.[1], origin);
    }
  });

  it("take a body that an application's own parser has read", async () => {
    const app = express().use(express.json(), (request, response, next) =>
      pages.handle(request, response, next),
    );
    const outer = app.listen(0, '127.0.0.1');
    await once(outer, 'listening');
    const { api } = apiClient(`http://127.0.0.1:${(outer.address() as any).port}`, TOKEN);
    const saved = await api('modules', { method: 'PUT', body: { hidden: [] } }).finally(() =>
      outer.close().closeAllConnections(),
    );
    assert.deepEqual(saved, { hidden: [] });
  });

  it('judge the depth of JSON from its text as they would from its value', () => {
    const passes = (check) => {
      try {
        return (check(), true);
      } catch {
        return false;
      }
    };
    const tricky = fc.string({ unit: fc.constantFrom(...'[]{}"\\a') });
    const values = fc.array(fc.oneof(tricky, fc.jsonValue(), fc.dictionary(tricky, fc.array(tricky))));
    holds(
      fc.property(values, fc.nat(4), (value, depth) => {
        assert.equal(
          passes(() => checkJsonBounds(JSON.stringify(value), depth)),
          passes(() => checkDepth(value, depth)),
        );
      }),
    );
  });
});
