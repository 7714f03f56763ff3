import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import WebSocket from 'ws';
import { Site } from '../../../runtime/features/site.js';
import { SiteServer } from '../../../runtime/http/site-server.js';
import { scratchFolder } from '../../support/environment.js';
import { quietLog } from '../../support/site.js';

export const TOKEN = 'admin-token-0123456789';
/** Where the administrator sits. Only 127.0.0.1 counts as the gateway's own machine. */
export const ADMIN = '127.0.0.2';
export const PROXY = '127.0.0.9';

/** Call inside `describe`. Serves one site, and resets its firewall after each test. */
export function withServedSite() {
  const folder = scratchFolder();
  let server, pages;

  const rig = {
    site: undefined as Site,
    folder,

    /** One request from a loopback address. `via` is what a proxy there would put in X-Forwarded-For. */
    async call(from, path, { body, via, token, headers, method = body ? 'POST' : 'GET' }: any = {}) {
      const isFile = Buffer.isBuffer(body);
      const sent = request({
        host: '127.0.0.1',
        port: server.address().port,
        localAddress: from,
        agent: false,
        path: path.startsWith('/') ? path : `/api/v1/${path}`,
        method,
        headers: {
          'content-type': isFile ? 'application/octet-stream' : 'application/json',
          ...(token && { authorization: `Bearer ${token}` }),
          ...(via && { 'x-forwarded-for': via }),
          ...headers,
        },
      }).end(isFile ? body : JSON.stringify(body));
      const [response] = await once(sent, 'response');
      const reply = await text(response);
      const isJson = /json/.test(response.headers['content-type']);
      return {
        status: response.statusCode,
        headers: response.headers,
        body: isJson ? JSON.parse(reply) : reply,
      };
    },

    /** As the administrator, below `/firewall`. */
    attempt: (method, path, body?, options?) =>
      rig.call(options?.from ?? ADMIN, `firewall${path}`, { method, body, token: TOKEN, ...options }),

    async admin(method, path, body?, options?) {
      const reply = await rig.attempt(method, path, body, options);
      assert.ok(reply.status < 300, JSON.stringify(reply.body));
      return reply.body;
    },

    settingsWith: (part) => ({ ...rig.site.firewall.settings.value, ...part }),
    configure: (part) => rig.admin('PUT', '/settings', rig.settingsWith(part)),
    statusFrom: async (from, via?) => (await rig.call(from, 'auth/me', { token: TOKEN, via })).status,

    socketFrom(from, token = TOKEN) {
      const url = `ws://127.0.0.1:${server.address().port}/api/v1/live?token=${token}`;
      return new WebSocket(url, { localAddress: from });
    },

    async restart() {
      await stop();
      await start();
    },
  };

  async function start() {
    rig.site = await Site.open({ folder, log: quietLog, apiToken: TOKEN });
    pages = new SiteServer(rig.site);
    server = createServer((request, response) => pages.handle(request, response, () => response.end()))
      .on('upgrade', (request, socket, head) => pages.upgrade('', request, socket, head))
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
  }

  async function stop() {
    pages.close();
    server.close().closeAllConnections();
    await rig.site.close();
  }

  let defaults;
  before(async function () {
    // Elsewhere, loopback has one address.
    if (process.platform !== 'linux') this.skip();
    await start();
    defaults = rig.site.firewall.settings.value;
  });
  afterEach(async () => {
    const { firewall } = rig.site;
    await firewall.settings.set(defaults);
    await firewall.storedRules.removeMany(firewall.rules.map(({ id }) => id));
    await firewall.loadRules();
    for (const { id } of firewall.bans.list()) await firewall.bans.lift(id);
  });
  after(() => server && stop());
  return rig;
}
