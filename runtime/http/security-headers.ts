import type { IncomingMessage, ServerResponse } from 'node:http';
import helmet from 'helmet';
import type { Site } from '../features/site.js';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;
type Directives = Record<string, (string | ((request: IncomingMessage) => string))[] | null>;

/** Strangers read the policy, so it holds no login or key. The first label may vary, as in `{s}.tile.example`. */
function tileOriginOf({ settings }: Site): string {
  const origin = URL.parse(settings.tileUrl)?.origin.replace(/[^/.]*\{\w+\}[^/.]*/, '*') ?? '';
  return /[;,]/.test(origin) ? '' : origin;
}

function headersWith(directives: Directives): Middleware {
  const setUsual = helmet({
    contentSecurityPolicy: { directives: { ...directives, upgradeInsecureRequests: null } },
    // These assume HTTPS, which a gateway on a LAN often lacks.
    strictTransportSecurity: false,
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    // Public tile servers ask for a referrer.
    referrerPolicy: { policy: 'strict-origin' },
  });
  return (request, response, next) => {
    response.setHeader('Permissions-Policy', 'camera=(), microphone=(), payment=(), usb=()');
    setUsual(request, response, next);
  };
}

/** For the dashboard, the API and the compatible APIs. */
export function siteHeaders(site: Site): Middleware {
  const withHumanCheck = ["'self'", (request: IncomingMessage) => site.publicView.outsideOriginFor(request)];
  return headersWith({
    scriptSrc: withHumanCheck,
    frameSrc: withHumanCheck,
    imgSrc: ["'self'", 'data:', 'blob:', () => tileOriginOf(site)],
    styleSrc: ["'self'", "'unsafe-inline'"],
    fontSrc: ["'self'"],
  });
}

/** Node-RED runs each node's form as an inline script, so the policy can limit only where things come from. */
export function editorHeaders(site: Site, onlinePalette: boolean): Middleware {
  const sources = ["'self'", 'data:', 'blob:', ...(onlinePalette ? ['https:'] : [])];
  return headersWith({
    defaultSrc: sources,
    scriptSrc: [...sources, "'unsafe-inline'", "'unsafe-eval'"],
    scriptSrcAttr: null,
    styleSrc: [...sources, "'unsafe-inline'"],
    imgSrc: [...sources, () => tileOriginOf(site)],
    fontSrc: sources,
  });
}
