import { Download, type Route, route } from '../features/route.js';
import type { Site } from '../features/site.js';

/** Below `/metrics`. The library is loaded at the first request, since most sites are never scraped. */
export function metricsRoute(site: Site): Route {
  return route(
    { method: 'get', path: '', summary: 'Give metrics to Prometheus', role: 'viewer', reply: 'text/plain' },
    async ({ response }) => {
      const { renderMetrics } = await import('./metrics.js');
      const { contentType, text } = await renderMetrics(site);
      response.setHeader('Content-Type', contentType).setHeader('Content-Disposition', 'inline');
      return new Download('metrics.txt', [text]);
    },
  );
}
