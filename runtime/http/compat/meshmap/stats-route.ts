import { runningDecoders } from '../../../features/frames/inspector.js';
import type { Route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { PROTOCOL } from '../../../protocols/meshcore/address.js';
import { PACKET_TYPES } from '../../../protocols/meshcore/air/packet.js';
import { MeshView } from './mesh-view.js';
import { Objects } from './objects.js';
import type { Traffic } from './traffic.js';
import { isNode, keyOf, seconds, secondsOrNull, view } from './values.js';

const LISTED = 20;

const highestOf = (pairs: [string, number][]): unknown[] =>
  pairs.sort((a, b) => b[1] - a[1]).slice(0, LISTED);

/** What the running flows make of a message. The setting for plain coordinates shows in which of them they take. */
function decoding(): object {
  const decoders = [...runningDecoders].filter(({ protocol }) => protocol === PROTOCOL);
  const takes = (topic: string, fields = {}): boolean => {
    const payload = Buffer.from(JSON.stringify({ lat: 1, lon: 1, ...fields }));
    return decoders.some(
      (decoder) => (decoder.parse({ topic, payload, time: 0 }) as { taken?: boolean }).taken,
    );
  };
  const modes = {
    any: takes('other'),
    strict: takes('other', { gps: true }),
    topic: takes('gps'),
    off: true,
  };
  const isRunning = decoders.length > 0;
  return {
    decoder: { decode_with_node: true, node_ready: isRunning, node_unavailable: !isRunning },
    direct_coords: {
      mode: Object.entries(modes).find(([, fits]) => fits)![0],
      topic_regex: 'position|location|gps|coords',
      regex_valid: true,
      allow_zero: false,
    },
  };
}

async function statsOf(site: Site, traffic: Traffic, inFull: boolean): Promise<object> {
  const { received, parsed, lastReceived, lastParsed, results, topics } = await traffic.tally();
  const mesh = new MeshView(site);
  const edges = [...mesh.edges().values()];
  const { entities } = site.store;
  const seen = entities
    .ids()
    .filter(isNode)
    .flatMap((id): [string, number][] => {
      const { lastSeen } = entities.recordOf(id)!.state;
      return lastSeen === undefined ? [] : [[keyOf(id), seconds(lastSeen)]];
    });
  return {
    stats: {
      received_total: received,
      parsed_total: parsed,
      unparsed_total: received - parsed,
      last_rx_ts: secondsOrNull(lastReceived?.time),
      last_parsed_ts: secondsOrNull(lastParsed?.time),
      ...(inFull && {
        last_rx_topic: lastReceived?.topic ?? null,
        last_parsed_topic: lastParsed?.topic ?? null,
      }),
    },
    result_counts: Object.fromEntries(results),
    mapped_devices: mesh.nodes.size,
    route_count: mesh.routes().size,
    history_edge_count: edges.length,
    seen_devices: seen.length,
    mqtt_presence: new Objects(mesh, traffic).presence(),
    server_time: seconds(mesh.now),
    ...(inFull && {
      history_segments: edges.reduce((sum, { count }) => sum + count, 0),
      seen_recent: highestOf(seen),
      top_topics: highestOf([...topics]),
      ...decoding(),
      route_payload_types: PACKET_TYPES.map((_name, number) => number),
    }),
  };
}

export const statsRoute = (site: Site, traffic: Traffic): Route =>
  view({ path: '/stats', summary: 'Count messages, nodes and routes' }, ({ inFull }) =>
    statsOf(site, traffic, inFull),
  );
