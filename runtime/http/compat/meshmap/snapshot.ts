import type { Site } from '../../../features/site.js';
import { DAY, SECOND } from '../../../model/time.js';
import { packageVersion } from '../../../support/paths.js';
import { MeshView } from './mesh-view.js';
import { Objects, ROUTE_LIFETIME_MS } from './objects.js';
import type { Traffic } from './traffic.js';
import { readTrails } from './trails.js';
import { isNode, keyOf, seconds } from './values.js';

/** A route about to expire would only flicker. */
const LEAST_LIFE_MS = 10 * SECOND;

const version = packageVersion();
/** The gateway never looks for updates. */
const NO_UPDATE = {
  available: false,
  local: version,
  remote: null,
  local_short: version,
  remote_short: null,
  error: null,
};

export async function snapshotOf(site: Site, traffic: Traffic, inFull: boolean): Promise<object> {
  const { reader, entities } = site.store;
  const [trails] = await Promise.all([
    readTrails(reader, entities.ids().filter(isNode)),
    traffic.readTopics(),
  ]);

  // After the queries, so that a socket misses nothing between this and its first change.
  const view = new MeshView(site);
  const objects = new Objects(view, traffic);
  const [nodes, routes, edges] = [[...view.nodes], [...view.routes().values()], [...view.edges().values()]];
  return {
    devices: Object.fromEntries(
      nodes.map(([id, node]) => [keyOf(id), objects.device(node, trails.get(id), inFull)]),
    ),
    trails: Object.fromEntries(nodes.map(([id]) => [keyOf(id), trails.get(id)?.points ?? []])),
    routes: routes
      .filter(({ time }) => time + ROUTE_LIFETIME_MS - view.now > LEAST_LIFE_MS)
      .map((route) => objects.route(route, inFull)),
    history_edges: edges.map((edge) => objects.edge(edge)),
    history_window_seconds: seconds(DAY),
    heat: objects.heat(routes, edges),
    update: NO_UPDATE,
    mqtt_presence: objects.presence(),
    server_time: seconds(view.now),
  };
}
