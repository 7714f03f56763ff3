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
import type { Site } from '../features/site.js';
import { builtPath } from '../support/paths.js';
import { apiRouter } from './api-router.js';
import { authorize, tokenOf } from './authentication.js';
import { LiveSocket } from './live-socket.js';
import { problemOf, sendProblem } from './problem.js';

/** Any other path is left to the flows' own HTTP In nodes. */
const OWN_PATHS = /^\/(index\.html|favicon\.svg|metrics|assets\/.*|api\/v1(\/.*)?)?$/;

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

function createApp(site: Site): Express {
  const app = express().use(securityHeaders(site));
  app.use('/api/v1', apiRouter(site));
  app.get('/metrics', async (request, response) => {
    await authorize(site.accounts, tokenOf(request), 'viewer');
    const { renderMetrics } = await import('./metrics.js');
    const { contentType, text } = await renderMetrics(site);
    response.set('Content-Type', contentType).end(text);
  });
  // The page itself is open, since it holds the sign-in form and no data.
  app.use(express.static(builtPath('dashboard')));
  app.use((error: unknown, _request: Request, response: Response, _next: NextFunction) =>
    sendProblem(response, problemOf(error, site.options.log)),
  );
  return app;
}

/** A site's dashboard, API and live socket, for any HTTP server to mount. */
export class SiteServer {
  private readonly app: Express;
  private readonly live: LiveSocket;

  constructor(site: Site) {
    this.app = createApp(site);
    this.live = new LiveSocket(site);
  }

  /** `request.url` is relative to where the site is mounted. */
  handle(request: IncomingMessage, response: ServerResponse, next: () => void): void {
    if (OWN_PATHS.test(pathOf(request))) this.app(request, response);
    else next();
  }

  /** Takes the upgrade if it is for the site mounted at `base`. Others are left alone: the editor shares the server. */
  upgrade(base: string, request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (pathOf(request) === `${base}/api/v1/live`) void this.live.upgrade(request, socket, head);
  }

  close(): void {
    this.live.close();
  }
}
