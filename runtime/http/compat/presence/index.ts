import { route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { Problem } from '../../problem.js';
import { type Compat, type Refusal, Reply } from '../compat.js';
import { faultIn } from '../field-faults.js';
import { BatchFeed } from './batch-feed.js';
import { detectionRoutes } from './detection-routes.js';
import { deviceRoutes } from './device-routes.js';
import { ingestRoutes } from './ingest-routes.js';
import { statisticsRoutes } from './statistics.js';
import { thresholdRoutes } from './threshold-routes.js';

const SCHEMA_FAILURES = ['invalid', 'malformed', 'too_deep', 'not_a_batch', 'bad_scanner_id'];

const refusalOf = (problem: Problem): Refusal =>
  problem.status === 400 && SCHEMA_FAILURES.includes(problem.code)
    ? { status: 422, body: { detail: [faultIn(problem)] } }
    : { status: problem.status, body: { detail: problem.detail } };

/** The API of the Raspberry Pi scanners' own server. */
export function presence(site: Site): Compat {
  const { counts } = site.presence;
  const open = { method: 'get', role: 'anyone', reply: Reply } as const;
  let viewers = 0;
  return {
    routes: [
      route({ ...open, path: '/', summary: 'Say what it is' }, () => ({
        app: 'Fieldstation',
        version: 'v1',
        environment: site.options.demo ? 'demo' : 'production',
        status: 'running',
      })),
      route({ ...open, path: '/health', summary: 'Say that it runs' }, () => ({
        status: 'healthy',
        timestamp: counts.zone.isoString(Date.now()),
        websocket_connections: viewers,
      })),
      ...ingestRoutes(site),
      ...detectionRoutes(counts),
      ...statisticsRoutes(counts),
      ...deviceRoutes(site),
      ...thresholdRoutes(site.presence),
    ],
    sockets: {
      '/ws': {
        role: 'viewer',
        feed: (send) => new BatchFeed(site, send),
        answer: (text) => (text === 'ping' ? 'pong' : undefined),
        onViewers: (count) => (viewers = count),
      },
    },
    refusalOf,
  };
}
