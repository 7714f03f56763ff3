// The access matrix, for a running Node-RED that has preloaded `mounted-routes.ts`.
import assert from 'node:assert/strict';
import { Agent, request as httpRequest } from 'node:http';
import WebSocket from 'ws';
import { Site } from '../../runtime/features/site.js';
import { SiteServer } from '../../runtime/http/site-server.js';
import { ROLES } from '../../runtime/model/api/accounts.js';
import { scratchFolder } from '../support/environment.js';
import { apiClient } from '../support/gateway.js';
import { preloading } from '../support/preload.js';
import { quietLog } from '../support/site.js';
import { EDITOR_EXAMPLES, OPEN, OPEN_IN_EDITOR } from './open-routes.js';

export const listingRoutes = () => preloading(new URL('mounted-routes.ts', import.meta.url));

interface Host {
  origin: string;
  /** Where the site and the editor are mounted. */
  site: string;
  editor: string;
  /** By role. */
  tokens: Record<string, string>;
  /** The one token that the editor takes. */
  editorToken: string;
}

const agent = new Agent({ keepAlive: true });
/** Each has a token of that scope, and no role. */
const MACHINES = ['scanner', 'ingest'];
const REFUSALS = { 401: 'unknown', 403: 'forbidden' };
const bearing = (token) => (token ? { authorization: `Bearer ${token}` } : {});
const filled = (path) => path.replace(/:\w+\((\w+).*?\)/g, '$1').replace(/:\w+|\{\w+\}|\??\*/g, '1');

function statusOf(method, url, headers): Promise<number> {
  return new Promise((resolve, reject) => {
    httpRequest(url, { method: method.toUpperCase(), headers, agent }, (response) =>
      response.resume().on('end', () => resolve(response.statusCode)),
    )
      .on('error', reject)
      .end();
  });
}

/** `first` is sent as soon as it opens. The server has said its piece once it answers a ping. */
function verdictOfSocket(url, headers, first = undefined): Promise<string> {
  const socket = new WebSocket(url.replace('http', 'ws'), { headers });
  return new Promise<string>((resolve, reject) => {
    socket.on('open', () => (first ? socket.send(JSON.stringify(first)) : socket.ping()));
    socket.on('pong', () => resolve('admitted'));
    socket.on('message', (data) => resolve(String(data) === '{"auth":"fail"}' ? 'unknown' : 'admitted'));
    socket.on('close', (code) => resolve(code === 1008 ? 'unknown' : `closed with ${code}`));
    socket.on('unexpected-response', (_request, { statusCode }) =>
      resolve(REFUSALS[statusCode] ?? `${statusCode}`),
    );
    socket.on('error', reject);
  }).finally(() => socket.terminate());
}

async function readDeclarations() {
  const site = await Site.open({ folder: scratchFolder(), log: quietLog });
  const pages = new SiteServer(site);
  const declarations = await pages.declared();
  pages.close();
  await site.close();
  return declarations;
}
let declarations: ReturnType<typeof readDeclarations>;

/** A pattern that no example fits stays as it is, and fails the test. */
const exampleOf = ({ pattern }) =>
  EDITOR_EXAMPLES.find((path) => new RegExp(pattern).test(path)) ?? `/${pattern}`;

/** Each route and each folder of files; and with the method `use`, each other mount. */
const layersOf = (routers) =>
  routers.flatMap(({ base = '(not reached)', layers }) =>
    layers.flatMap(({ paths, middleware, methods = [middleware === 'serveStatic' ? 'files' : 'use'] }) =>
      paths
        .map((path) => (base + (path.pattern ? exampleOf(path) : path)).replace(/\/$/, ''))
        .flatMap((path) => methods.map((method) => ({ method, path }))),
    ),
  );

/** Either may be mounted below the other. */
const isInEditor = ({ site, editor }: Host, path: string) =>
  path.startsWith(editor) && !(site.startsWith(editor) && path.startsWith(site));

/** Asks for something below every mount, until no more are found, so that each router learns where it is. */
async function mountedIn(host: Host, entrances: string[]) {
  const { origin, tokens, editorToken } = host;
  const asked = new Set();
  let layers;
  for (let paths = entrances; paths.length > 0;) {
    for (const path of paths) {
      asked.add(path);
      await statusOf('get', origin + path, bearing(isInEditor(host, path) ? editorToken : tokens.admin));
    }
    layers = layersOf(await (await fetch(`${origin}/mounted-routes`)).json());
    const mounts = layers.filter(({ method, path }) => method === 'use' && path.startsWith('/'));
    paths = [...new Set<string>(mounts.map(({ path }) => `${path}/probe`))].filter(
      (path) => !asked.has(path),
    );
  }
  return layers.filter(({ method }) => method !== 'use');
}

function verdictFor({ role, scope }, caller) {
  if (role === 'anyone' || scope === caller) return 'admitted';
  if (!ROLES.includes(caller)) return 'unknown';
  return ROLES.indexOf(caller) >= ROLES.indexOf(role) ? 'admitted' : 'forbidden';
}

/** Call inside `describe`. `hostOf` is asked once the tests run. */
export function itKeepsToTheAccessMatrix(hostOf: () => Host) {
  describe('the access matrix', () => {
    let host: Host, callers: [string, string][], declared, ofSite, ofEditor, firewall, api;
    const nameOf = ({ method, path }) =>
      `${method.toUpperCase()} ${path.replace(/:(\w+)/g, '{$1}').replace(/(.)\/$/, '$1') || '/'}`;
    const below = (base, routes) =>
      routes.map(({ method, path }) => ({ method, path: path.slice(base.length) }));

    /** Lists each caller and thing for which `actual` is not what is `expected`. */
    async function breaches(things, actual, expected) {
      const found = await Promise.all(
        callers.map(async ([caller, token]) => {
          const lines = [];
          for (const thing of things) {
            const verdict = expected(thing, caller, token);
            const seen = verdict && (await actual(thing, token));
            if (seen !== verdict)
              lines.push(`${thing.method ?? 'socket'} ${thing.path} as ${caller}: ${seen}, not ${verdict}`);
          }
          return lines;
        }),
      );
      return found.flat();
    }

    before(async () => {
      host = hostOf();
      callers = Object.entries({ nobody: '', impostor: 'not-a-token', ...host.tokens });
      declared = await (declarations ??= readDeclarations());
      ({ api } = apiClient(host.origin + host.site, host.tokens.admin));
      for (const kind of MACHINES)
        callers.push([kind, (await api('tokens', { body: { kind, name: 'matrix' } })).token]);
      firewall = await api('firewall/settings');
      const roomy = { burst: 1e6, sustained: 1e6 };
      const limits = { signIn: roomy, strangers: roomy, credentials: roomy };
      await api('firewall/settings', { method: 'PUT', body: { ...firewall, limits } });

      const compats = declared.routes.flatMap(({ path }) => /^\/compat\/[^/]+/.exec(path)?.[0] ?? []);
      const mounted = await mountedIn(
        host,
        ['/metrics', ...new Set<string>(compats)].map((path) => host.site + path),
      );
      const inEditor = ({ path }) => isInEditor(host, path);
      ofEditor = below(host.editor, mounted.filter(inEditor));
      ofSite = mounted.filter((route) => !inEditor(route));
    });
    after(() => api('firewall/settings', { method: 'PUT', body: firewall }));

    it('has a declaration for every mounted route, and none for any other', () => {
      const expected = [...declared.routes, { method: 'files', path: '' }].map(({ method, path }) =>
        nameOf({ method, path: host.site + path }),
      );
      const mounted = ofSite.map(nameOf);
      assert.deepEqual(
        mounted.filter((name) => !expected.includes(name)),
        [],
      );
      assert.deepEqual(mounted.sort(), expected.sort());
    });

    it('is open to anyone only where that is written out', () => {
      const all = [
        ...declared.routes,
        ...declared.sockets.map((socket) => ({ ...socket, method: 'socket' })),
      ];
      assert.deepEqual(
        all
          .filter(({ role }) => role === 'anyone')
          .map(nameOf)
          .sort(),
        [...OPEN].sort(),
      );
    });

    it("admits to each of the site's routes the roles that it declares, and no others", async () => {
      // A compressed body is refused after the caller has been admitted, so nothing is deleted and nobody signed out.
      const actual = async ({ method, path, role }, token) => {
        const isHeldBack = method !== 'get' || role === 'anyone';
        const headers = { ...bearing(token), ...(isHeldBack && { 'content-encoding': 'gzip' }) };
        const status = await statusOf(method, host.origin + host.site + filled(path), headers);
        const isAdmitted = isHeldBack ? status === 415 : ![429, 500].includes(status);
        return REFUSALS[status] ?? (isAdmitted ? 'admitted' : status);
      };
      assert.deepEqual(await breaches(declared.routes, actual, verdictFor), []);
    }).timeout(60_000);

    it('does the same for each socket', async () => {
      const actual = ({ path }, token) => verdictOfSocket(host.origin + host.site + path, bearing(token));
      // The public view is off, and then admits nobody.
      const expected = (socket, caller) => (socket.role === 'anyone' ? '404' : verdictFor(socket, caller));
      assert.deepEqual(await breaches(declared.sockets, actual, expected), []);
    });

    it("closes the editor's routes, our nodes' own and its socket to all but its administrator", async () => {
      const names = ofEditor.map(nameOf);
      assert.deepEqual(
        OPEN_IN_EDITOR.filter((name) => !names.includes(name)),
        [],
      );
      assert.ok(names.includes('POST /flows') && names.includes('GET /field-radio/ports'));
      const closed = ofEditor.filter((route) => !OPEN_IN_EDITOR.includes(nameOf(route)));
      const actual = async ({ method, path }, token) => {
        const status = await statusOf(method, host.origin + host.editor + filled(path), bearing(token));
        // Projects are off, which Node-RED says before it asks who is calling.
        if (path.startsWith('/projects')) return status === 404 ? 'refused' : status;
        return status in REFUSALS ? 'refused' : 'admitted';
      };
      const refused = (_route, _caller, token) => (token === host.editorToken ? undefined : 'refused');
      assert.deepEqual(await breaches(closed, actual, refused), []);
      // Nothing holds back Node-RED's own changes, so its administrator only reads, and calls our nodes.
      for (const route of closed.filter(
        ({ method, path }) =>
          (method === 'get' && !path.startsWith('/projects')) || path.startsWith('/field-'),
      ))
        assert.equal(await actual(route, host.editorToken), 'admitted', nameOf(route));

      const comms = (auth) =>
        verdictOfSocket(`${host.origin}${host.editor}/comms`, {}, auth ? { auth } : { subscribe: '#' });
      for (const token of new Set([...callers.map(([, token]) => token), host.editorToken]))
        assert.equal(await comms(token), token === host.editorToken ? 'admitted' : 'unknown');
    }).timeout(60_000);
  });
}
