import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { mock } from 'node:test';
import { hashPassword } from '../../../runtime/features/accounts/passwords.js';
import { Site } from '../../../runtime/features/site.js';
import { SiteServer } from '../../../runtime/http/site-server.js';
import { scratchFolder } from '../../support/environment.js';
import { apiClient } from '../../support/gateway.js';
import { quietLog } from '../../support/site.js';

export const PASSWORD = 'a-long-password';
export const API_TOKEN = 'an-api-token-0123456789';

/** Call inside `describe`. One served site for all its tests, behind a proxy so that a call can name its address. */
export function withAccounts() {
  let stop;
  let users = 0;
  const passwordHash = hashPassword(PASSWORD, { N: 2, r: 1, p: 1 });
  const rig: any = {
    /** Resolves to the status, the parsed reply and the cookies. */
    async call(path, { from = '192.0.2.1', headers = {}, ...options }: any = {}) {
      const { request } = apiClient(rig.url, '');
      const response = await request(path, { ...options, headers: { 'x-forwarded-for': from, ...headers } });
      const text = await response.text();
      return {
        status: response.status,
        body: text && JSON.parse(text),
        cookies: response.headers.getSetCookie(),
      };
    },
    asAdmin: (path, options) => rig.call(path, { token: API_TOKEN, ...options }),
    signIn: (username, fields = {}, options = {}) =>
      rig.call('auth/login', { body: { username, password: PASSWORD, ...fields }, ...options }),
    statusOf: async (token) => (await rig.call('auth/me', { token })).status,
    /** A new user, whose password is quick to check. */
    async user(role = 'viewer', email?) {
      const { username } = await rig.site.accounts.create({ username: `user${++users}`, role, email });
      await rig.site.accounts.setPasswordHash(username, await passwordHash);
      return username;
    },
    async session(role?) {
      const username = await rig.user(role);
      return { username, ...(await rig.signIn(username)).body };
    },
    configure: (settings) => rig.asAdmin('settings/sign-in', { method: 'PUT', body: settings }),
    async audited(actor) {
      await rig.site.audit.settled();
      const { items } = (await rig.asAdmin('audit?limit=500')).body;
      return items.filter((entry) => entry.actor === actor).reverse();
    },
    async isOnDisk(text) {
      await rig.site.audit.settled();
      const { folder } = rig.site.options;
      const files = readdirSync(folder).filter((name) => /\.db(-wal)?$/.test(name));
      return files.some((name) => readFileSync(join(folder, name)).includes(text));
    },
  };

  before(async () => {
    rig.site = await Site.open({ folder: scratchFolder(), log: quietLog, apiToken: API_TOKEN });
    const { firewall } = rig.site;
    const { limits, automaticBans } = firewall.settings.value;
    const ample = { burst: 10_000, sustained: 10_000 };
    await firewall.settings.set({
      ...firewall.settings.value,
      automaticBans: { ...automaticBans, enabled: false },
      limits: { ...limits, signIn: ample, strangers: ample },
      trustedProxies: ['127.0.0.1'],
    });
    const pages = new SiteServer(rig.site);
    const server = createServer((request, response) => pages.handle(request, response, () => response.end()));
    server.on('upgrade', (...upgrade) => pages.upgrade('', ...upgrade));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    rig.url = `http://127.0.0.1:${(server.address() as any).port}`;
    stop = () => (pages.close(), server.close().closeAllConnections());
  });
  afterEach(async () => {
    mock.reset();
    await rig.configure({});
  });
  after(async () => {
    stop();
    await rig.site.close();
  });
  return rig;
}

/** Moves the wall clock, which then stands still until the test ends. */
export function moveClock(ms) {
  const now = Date.now() + ms;
  mock.timers.reset();
  mock.timers.enable({ apis: ['Date'], now });
}

/** Moves the monotonic clock ahead until the test ends. */
export function letPass(ms) {
  const now = performance.now.bind(performance);
  mock.method(performance, 'now', () => now() + ms);
}
