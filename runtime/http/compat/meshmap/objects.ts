// That server's objects, made from ours.
import type { Entity } from '../../../model/entity.js';
import { MINUTE } from '../../../model/time.js';
import { PACKET_TYPES } from '../../../protocols/meshcore/air/packet.js';
import {
  type DrawnRoute,
  type Edge,
  lastSeenOf,
  latLonOf,
  type MeshView,
  type PlacedNode,
} from './mesh-view.js';
import type { Traffic } from './traffic.js';
import type { Trail } from './trails.js';
import { keyOf, keyOrNull, seconds, secondsOrNull } from './values.js';

export const ROUTE_LIFETIME_MS = 2 * MINUTE;
const RECENT_PACKETS = 3;
const HEAT_WEIGHT = 0.7;
const MAX_HEAT_POINTS = 10_000;

export const nameOf = (entity?: Entity): string | undefined => entity?.alias || entity?.reportedName;

function payloadTypeOf(packetType?: string): number | null {
  const number = PACKET_TYPES.findIndex((name) => name === packetType);
  return number < 0 ? null : number;
}

export class Objects {
  constructor(
    readonly view: MeshView,
    private readonly traffic: Traffic,
  ) {}

  /** The fields of an observer, each null until it is known. */
  contact(id: string): Record<string, number | string | null> {
    const { online, statusTime, packetTime } = this.view.observers.get(id) ?? {};
    const heartbeatTime = statusTime && this.traffic.heartbeatOf(id);
    const source = heartbeatTime && heartbeatTime >= statusTime ? 'internal' : 'status';
    return {
      mqtt_seen_ts: online ? secondsOrNull(statusTime) : null,
      mqtt_online_source: online ? source : null,
      mqtt_status_ts: secondsOrNull(statusTime),
      mqtt_status_value: statusTime === undefined ? null : online ? 'online' : 'offline',
      mqtt_internal_ts: secondsOrNull(heartbeatTime),
      mqtt_packets_ts: secondsOrNull(packetTime),
    };
  }

  device(node: PlacedNode, trail: Trail | undefined, inFull: boolean): object {
    const { id, position, heardBy, role } = node;
    return {
      device_id: keyOf(id),
      lat: position.lat,
      lon: position.lon,
      ts: seconds(position.time),
      heading: position.headingDeg ?? null,
      speed: position.speedMps ?? null,
      rssi: heardBy[0]?.rssi ?? null,
      snr: heardBy[0]?.snr ?? null,
      name: nameOf(node) ?? null,
      role: role ?? null,
      ...(inFull && { raw_topic: trail?.topic ?? null }),
      last_seen_ts: seconds(lastSeenOf(node)),
      ...Object.fromEntries(Object.entries(this.contact(id)).filter(([, value]) => value !== null)),
    };
  }

  route(route: DrawnRoute, inFull: boolean): object {
    const { drawn, points, time, receiver } = route;
    const hashes = points.flatMap(({ prefix, certainty, entity = '' }) =>
      prefix && certainty === 'sure' && this.view.nodes.has(entity) ? prefix : [],
    );
    const snrValues = points.flatMap(({ part, snr }) => (part === 'relay' ? (snr ?? []) : []));
    return {
      id: route.name,
      points: drawn.map(({ lat, lon }) => [lat, lon]),
      hashes,
      point_ids: drawn.map(({ entity }) => keyOf(entity)),
      route_mode: hashes.length > 0 ? 'path' : 'direct',
      ts: seconds(time),
      expires_at: seconds(time + ROUTE_LIFETIME_MS),
      origin_id: keyOrNull(route.origin),
      receiver_id: keyOrNull(receiver),
      payload_type: payloadTypeOf(route.packetType),
      message_hash: route.packet ?? null,
      sender_name: route.sender ?? null,
      ...(inFull && {
        snr_values: snrValues.length > 0 ? snrValues : null,
        topic: this.traffic.packetTopicOf(receiver),
      }),
    };
  }

  edge({ id, a, b, count, lastTime, links }: Edge): object {
    const recent = links
      .flatMap((link) => this.view.site.mesh.recentPackets(link.a, link.b))
      .sort((one, other) => other.time - one.time)
      .slice(0, RECENT_PACKETS)
      .map(({ time, packet, packetType, origin, receiver }) => ({
        ts: seconds(time),
        message_hash: packet,
        payload_type: payloadTypeOf(packetType),
        origin_id: keyOrNull(origin),
        receiver_id: keyOf(receiver),
        route_mode: 'path',
        topic: this.traffic.packetTopicOf(receiver),
      }));
    return { id, a, b, count, last_ts: seconds(lastTime), recent };
  }

  /** The mesh keeps only a count for each node, so all its points have the time of its latest route or edge. */
  heat(routes: DrawnRoute[], edges: Edge[]): number[][] {
    const times = new Map<string, number>();
    const note = (id: string, time: number): unknown => times.set(id, Math.max(time, times.get(id) ?? 0));
    for (const { drawn, time } of routes) drawn.forEach(({ entity }) => note(entity, time));
    for (const { a, b, lastTime } of edges.flatMap(({ links }) => links))
      [a, b].forEach((id) => note(id, lastTime));

    const heat = this.view.site.mesh.heat().filter(({ entity }) => this.view.nodes.has(entity));
    const share = Math.min(1, MAX_HEAT_POINTS / heat.reduce((sum, { count }) => sum + count, 0));
    return heat.flatMap(({ entity, count }) => {
      const node = this.view.nodes.get(entity)!;
      const time = Math.max(times.get(entity) ?? 0, lastSeenOf(node));
      return Array<number[]>(Math.ceil(count * share)).fill([...latLonOf(node), seconds(time), HEAT_WEIGHT]);
    });
  }

  presence(): Record<string, number> {
    const { observers, nodes } = this.view;
    const countsOf = (name: string, flag: 'online' | 'feeding'): Record<string, number> => {
      const all = [...observers.values()].filter((observer) => observer[flag]);
      const onMap = all.filter(({ entity }) => nodes.has(entity)).length;
      return {
        [`${name}_total`]: all.length,
        [`${name}_on_map`]: onMap,
        [`${name}_off_map`]: all.length - onMap,
      };
    };
    return { ...countsOf('connected', 'online'), ...countsOf('feeding', 'feeding') };
  }
}
