import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import express, {
  type Express,
  type NextFunction,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import helmet from 'helmet';
import { MeshFeed } from '../features/mesh/feed.js';
import { ProvisioningFeed } from '../features/provisioning/feed.js';
import type { Site } from '../features/site.js';
import { builtPath } from '../support/paths.js';
import { apiRouter } from './api-router.js';
import { authorize, tokenOf } from './authentication.js';
import { Compats, compatPathOf } from './compat/compats.js';
import { LiveFeed } from './live-feed.js';
import { LiveSocket } from './live-socket.js';
import { problemOf, sendProblem } from './problem.js';

/** Any other path is left to the flows' own HTTP In nodes. */
const OWN_PATHS =
  /^\/(index\.html|favicon\.svg|manifest\.webmanifest|service-worker\.js|metrics|assets\/.*|api\/v1(\/.*)?)?$/;

export const pathOf = (request: IncomingMessage): string => request.url?.split('?')[0] ?? '';

function securityHeaders(site: Site): RequestHandler {
  // Tile addresses may vary their first label, as in `https://{s}.tile.example/`.
  const tileOrigin = (): string =>
    site.settings.tileUrl
      .split('/', 3)
      .join('/')
      .replace(/[^/.]*\{\w+\}[^/.]*/, '*');
  return helmet({
    contentSecurityPolicy: {
      directives: {
        imgSrc: ["'self'", 'data:', 'blob:', tileOrigin],
        styleSrc: ["'self'", "'unsafe-inline'"],
        fontSrc: ["'self'"],
        upgradeInsecureRequests: null,
      },
    },
    // These assume HTTPS, which a gateway on a LAN often lacks.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    // Public tile servers ask for a referrer.
    referrerPolicy: { policy: 'strict-origin' },
  });
}

function createApp(site: Site, compats: Compats): Express {
  const app = express().use(securityHeaders(site));
  app.use('/api/v1', apiRouter(site));
  app.use('/compat/:name', async (request, response, next) =>
    (await compats.load(request.params.name)).router(request, response, next),
  );
  app.get('/metrics', async (request, response) => {
    await authorize(site.accounts, tokenOf(request), 'viewer');
    const { renderMetrics } = await import('./metrics.js');
    const { contentType, text } = await renderMetrics(site);
    response.set('Content-Type', contentType).end(text);
  });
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
  private readonly app: Express;
  /** By path. */
  private readonly sockets: Map<string, LiveSocket>;
  private readonly compats: Compats;

  constructor(site: Site) {
    this.compats = new Compats(site);
    this.app = createApp(site, this.compats);
    this.sockets = new Map([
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

  /** `request.url` is relative to where the site is mounted. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    const path = pathOf(request);
    if (OWN_PATHS.test(path) || compatPathOf(path)) this.app(request, response);
    else next();
  }

  /** Takes the upgrade if it is for the site mounted at `base`. Others are left alone: the editor shares the server. */
  upgrade(base: string, request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (!pathOf(request).startsWith(base)) return;
    const path = pathOf(request).slice(base.length);
    const compatPath = compatPathOf(path);
    if (compatPath) void this.compats.upgrade(compatPath, request, socket, head);
    else void this.sockets.get(path)?.upgrade(request, socket, head);
  }

  close(): void {
    this.sockets.forEach((socket) => socket.close());
    this.compats.close();
  }
}
