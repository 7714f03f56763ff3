import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import express, { type Express, type NextFunction, type Request, type Response } from 'express';
import { MeshFeed } from '../features/mesh/feed.js';
import { ProvisioningFeed } from '../features/provisioning/feed.js';
import type { Route } from '../features/route.js';
import type { Site } from '../features/site.js';
import { builtPath } from '../support/paths.js';
import { routerOf } from './api-router.js';
import { Compats, compatPathOf } from './compat/compats.js';
import type { Declared } from './declared.js';
import { Gate } from './gate.js';
import { LiveFeed } from './live-feed.js';
import { LiveSocket } from './live-socket.js';
import { metricsRoute } from './metrics-route.js';
import { problemOf, sendProblem } from './problem.js';
import { PublicSocket } from './public-socket.js';
import { routesOf } from './routes.js';
import { siteHeaders } from './security-headers.js';

/** Any other path is left to the flows' own HTTP In nodes. */
const OWN_PATHS =
  /^\/(index\.html|favicon\.svg|manifest\.webmanifest|service-worker\.js|metrics|assets\/.*|api\/v1(\/.*)?)?$/;

export const pathOf = (request: IncomingMessage): string => request.url?.split('?')[0] ?? '';

export const isSitePath = (path: string): boolean => OWN_PATHS.test(path) || !!compatPathOf(path);

function createApp(site: Site, routes: Map<string, Route[]>, compats: Compats): Express {
  const app = express().use(siteHeaders(site));
  for (const [base, below] of routes) app.use(base, routerOf(site, below));
  app.use('/compat/:name', async (request, response, next) =>
    (await compats.load(request.params.name)).router(request, response, next),
  );
  // The page itself is open, since it holds the sign-in form and no data.
  app.use(express.static(builtPath('dashboard')));
  app.use((error: unknown, _request: Request, response: Response, _next: NextFunction) => {
    // An immutable route may fail after it has allowed caching, as when its file is missing.
    if (!response.headersSent) response.set('Cache-Control', 'no-store');
    sendProblem(response, problemOf(error, site.options.log));
  });
  return app;
}

/** A site's dashboard, API, live sockets and compatible APIs, for any HTTP server to mount. */
export class SiteServer {
  readonly app: Express;
  readonly compats: Compats;
  /** By the path that they are below. */
  private readonly routes: Map<string, Route[]>;
  /** By path. */
  private readonly sockets: Map<string, LiveSocket | PublicSocket>;
  private readonly gate: Gate;

  constructor(site: Site) {
    this.gate = Gate.of(site);
    this.compats = new Compats(site);
    this.routes = new Map([
      ['/api/v1', routesOf(site)],
      ['/metrics', [metricsRoute(site)]],
    ]);
    this.app = createApp(site, this.routes, this.compats);
    this.sockets = new Map<string, LiveSocket | PublicSocket>([
      ['/api/v1/public/live', new PublicSocket(site)],
      ['/api/v1/live', new LiveSocket(site, { role: 'viewer', feed: (send) => new LiveFeed(site, send) })],
      [
        '/api/v1/mesh/live',
        new LiveSocket(site, { role: 'viewer', feed: (send) => new MeshFeed(site.mesh, send) }),
      ],
      [
        '/api/v1/provisioning/live',
        new LiveSocket(site, {
          role: 'operator',
          feed: (send) => new ProvisioningFeed(site.provisioning, send),
        }),
      ],
    ]);
  }

  /** Every route and socket, with who may reach it. This loads the compatible APIs. */
  async declared(): Promise<Declared> {
    const routes = new Map(this.routes);
    const sockets = new Map(this.sockets);
    for (const [base, compat] of await this.compats.loadAll()) {
      routes.set(base, compat.routes);
      compat.sockets.forEach((socket, path) => sockets.set(base + path, socket));
    }
    return {
      routes: [...routes].flatMap(([base, below]) =>
        below.map(({ method, path, role, scope, upload }) => ({
          method,
          path: base + path,
          role,
          scope,
          upload,
        })),
      ),
      sockets: [...sockets].map(([path, { access }]) => ({ path, ...access })),
    };
  }

  /** `request.url` is relative to where the site is mounted. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    if (isSitePath(pathOf(request)))
      this.gate.request(request, response, () => void this.app(request, response));
    else next();
  }

  /** Takes the upgrade if it is for the site mounted at `base`. Others are left alone: the editor shares the server. */
  upgrade(base: string, request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (!pathOf(request).startsWith(base)) return;
    const path = pathOf(request).slice(base.length);
    const compatPath = compatPathOf(path);
    const own = this.sockets.get(path);
    if (!compatPath && !own) return;
    this.gate.upgrade(request, socket, () => {
      if (compatPath) void this.compats.upgrade(compatPath, request, socket, head);
      else void own?.upgrade(request, socket, head);
    });
  }

  close(): void {
    this.sockets.forEach((socket) => socket.close());
    this.compats.close();
  }
}
