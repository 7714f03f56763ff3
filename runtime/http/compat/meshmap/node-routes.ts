import { Optional, Type } from '@sinclair/typebox';
import { isoTime } from '../../../features/data/export-text.js';
import type { Route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { MeshPeer } from '../../../model/mesh.js';
import { entityOfKey } from '../../../protocols/meshcore/address.js';
import { readClock } from '../../../protocols/presence/times.js';
import { lastSeenOf, MeshView, type PlacedNode } from './mesh-view.js';
import { nameOf } from './objects.js';
import { keyOf, rounded, seconds, secondsOrNull, view } from './values.js';

/** In the order of their numbers, from 1. */
const ROLES = ['companion', 'repeater', 'room', 'sensor'];
const WHOLE_MODES = ['full', 'all', 'snapshot'];
const NESTED_FORMATS = ['nested', 'object', 'wrapped', 'v2'];
const USUAL_PEERS = 8;
const MAX_PEERS = 50;

const Text = Optional(Type.String());
const isAmong = (words: string[], given = ''): boolean => words.includes(given.trim().toLowerCase());

/** Without an offset it is UTC. A `+` that was not escaped in the query arrives as a space. */
function readTime(given: string): number | undefined {
  const text = given.trim();
  const clock = readClock(text) ?? readClock(`${text}T00:00`) ?? readClock(text.replace(/ (?=[\d:]+$)/, '+'));
  return clock && clock.wallMs - (clock.offsetMs ?? 0);
}

function nodeOf(node: PlacedNode): object {
  const { lat, lon } = node.position;
  const time = lastSeenOf(node);
  const lastSeen = isoTime(time).replace(/\.\d+Z$/, 'Z');
  return {
    public_key: keyOf(node.id),
    name: nameOf(node) ?? '',
    device_role: ROLES.indexOf(node.role ?? '') + 1 || 1,
    role: node.role ?? null,
    location: { latitude: lat, longitude: lon },
    lat,
    lon,
    last_seen_ts: seconds(time),
    last_seen: lastSeen,
    timestamp: Math.floor(seconds(time)),
    first_seen: lastSeen,
    battery_voltage: 0,
  };
}

function listNodes(site: Site, query: { updated_since?: string; mode?: string; format?: string }): object {
  const { updated_since = '', mode, format } = query;
  const since = isAmong(WHOLE_MODES, mode) ? undefined : readTime(updated_since);
  const all = [...new MeshView(site).nodes.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
  const nodes = all.filter((node) => lastSeenOf(node) >= (since ?? -Infinity)).map(nodeOf);
  return {
    server_time: seconds(Date.now()),
    max_last_seen_ts: all.length > 0 ? seconds(Math.max(...all.map(lastSeenOf))) : null,
    updated_since_applied: since !== undefined,
    updated_since_ignored: since === undefined && updated_since !== '',
    ...(isAmong(NESTED_FORMATS, format) ? { data: { nodes } } : { data: nodes, nodes }),
  };
}

function listPeers({ mesh, store: { entities } }: Site, key: string, limit: number): object {
  const entity = entities.get(entityOfKey(key));
  const { incoming, outgoing } = mesh.peers(entityOfKey(key));
  const totalOf = (peers: MeshPeer[]): number => peers.reduce((sum, { count }) => sum + count, 0);
  const listOf = (peers: MeshPeer[], total = totalOf(peers)): object[] =>
    peers.slice(0, limit).map(({ entity: id, count, lastTime }) => {
      const peer = entities.get(id);
      return {
        peer_id: keyOf(id),
        name: nameOf(peer) ?? '',
        role: peer?.role ?? null,
        lat: peer?.position?.lat ?? null,
        lon: peer?.position?.lon ?? null,
        count,
        percent: rounded((100 * count) / total, 1),
        last_seen_ts: seconds(lastTime),
      };
    });
  return {
    device_id: key,
    incoming_total: totalOf(incoming),
    outgoing_total: totalOf(outgoing),
    incoming: listOf(incoming),
    outgoing: listOf(outgoing),
    window_hours: 24,
    ...(entity?.position && { lat: entity.position.lat, lon: entity.position.lon }),
    name: nameOf(entity) ?? '',
    role: entity?.role ?? null,
    last_seen_ts: secondsOrNull(entity?.lastSeen),
    server_time: seconds(Date.now()),
  };
}

export const nodeRoutes = (site: Site): Route[] => [
  view(
    {
      path: '/api/nodes',
      summary: 'List the nodes on the map',
      query: { updated_since: Text, mode: Text, format: Text },
    },
    ({ query }) => listNodes(site, query),
  ),
  view(
    {
      path: '/peers/{id}',
      summary: 'List those that a node has heard, and those that have heard it',
      query: { limit: Optional(Type.Integer()) },
    },
    ({ params, query }) =>
      listPeers(site, params.id!, Math.max(1, Math.min(MAX_PEERS, query.limit || USUAL_PEERS))),
  ),
];
