import { isDeepStrictEqual } from 'node:util';
import type { Site } from '../../../features/site.js';
import { messageOf } from '../../../model/errors.js';
import { SECOND } from '../../../model/time.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import { Task } from '../../../support/task.js';
import type { Broadcast, Feed } from '../../live-socket.js';
import { type DrawnRoute, type Edge, lastSeenOf, MeshView, type PlacedNode } from './mesh-view.js';
import { nameOf, Objects } from './objects.js';
import type { Traffic } from './traffic.js';
import { readTrails, type Trail } from './trails.js';
import { keyOf, seconds } from './values.js';

const SHORTEST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 5 * SECOND;
/** A large mesh is compared less often, so that it takes about a twentieth of the thread. */
const PAUSE_PER_WORK = 20;
const SEEN_EVERY_MS = 5 * SECOND;

interface Picture {
  objects: Objects;
  nodes: Map<string, PlacedNode>;
  routes: Map<string, DrawnRoute>;
  edges: Map<string, Edge>;
}

function looksAlike(one: PlacedNode, other?: PlacedNode): boolean {
  if (!other) return false;
  const [{ lat, lon, time }, before] = [one.position, other.position];
  const isSameFix = lat === before.lat && lon === before.lon && (!!one.fixedPosition || time === before.time);
  return isSameFix && one.role === other.role && nameOf(one) === nameOf(other);
}

const goneFrom = (now: Map<string, unknown>, before: Map<string, unknown>): string[] =>
  [...before.keys()].filter((id) => !now.has(id));

/**
 * Sends how the map differs from what it last was. That covers every cause alike: a packet, an expiry, a node that a
 * person moved, a new boundary.
 */
export class MapFeed implements Feed {
  private readonly comparing: Task;
  private sent!: Picture;
  /** By entity: what was last said of its contact, and when. */
  private readonly contacts = new BoundedMap<{
    time: number;
    statusTime?: number;
    online?: boolean;
    at: number;
  }>();

  constructor(
    private readonly site: Site,
    private readonly traffic: Traffic,
    private readonly send: Broadcast,
  ) {
    this.comparing = new Task(
      () => this.sendChanges(),
      (error) => {
        if (!this.comparing.stopping) site.options.log.warn(`Cannot send the mesh map: ${messageOf(error)}`);
        return LONGEST_PAUSE_MS;
      },
    );
  }

  start(): void {
    this.sent = this.picture();
    this.sent.nodes.forEach((node) => this.isContactDue(node, this.sent.objects.view));
    this.comparing.start();
  }

  stop(): void {
    void this.comparing.stop();
  }

  private picture(): Picture {
    const view = new MeshView(this.site);
    const objects = new Objects(view, this.traffic);
    return { objects, nodes: view.nodes, routes: view.routes(), edges: view.edges() };
  }

  private async sendChanges(): Promise<number> {
    const startedAt = performance.now();
    const now = this.picture();
    const changed = [...now.nodes.values()].filter((node) => !looksAlike(node, this.sent.nodes.get(node.id)));
    const workMs = performance.now() - startedAt;

    const ids = changed.map(({ id }) => id);
    const [trails] = await Promise.all([readTrails(this.site.store.reader, ids), this.traffic.readTopics()]);
    // A feed that has stopped must not speak to the viewers of the next one.
    if (this.comparing.stopping) return 0;
    for (const node of changed) this.sendUpdate(now.objects, node, trails.get(node.id));
    this.sendContacts(now);
    this.sendLines(now);
    this.sendList('stale', 'device_ids', goneFrom(now.nodes, this.sent.nodes).map(keyOf));
    this.sent = now;
    return Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_WORK * workMs));
  }

  private sendUpdate(objects: Objects, node: PlacedNode, trail?: Trail): void {
    this.sendByRole((inFull) => ({
      type: 'update',
      device: objects.device(node, trail, inFull),
      trail: trail?.points ?? [],
    }));
  }

  private sendContacts({ objects, nodes }: Picture): void {
    const mqtt_presence = objects.presence();
    for (const node of nodes.values()) {
      if (!this.isContactDue(node, objects.view)) continue;
      const seen = { device_id: keyOf(node.id), last_seen_ts: seconds(lastSeenOf(node)) };
      this.send({ type: 'device_seen', ...seen, ...objects.contact(node.id), mqtt_presence });
    }
    if (!isDeepStrictEqual(mqtt_presence, this.sent.objects.presence()))
      this.send({ type: 'mqtt_presence', mqtt_presence });
  }

  /** An observer's status is told at once, and a mere sign of life now and then. */
  private isContactDue(node: PlacedNode, { observers }: MeshView): boolean {
    const { online = false, statusTime } = observers.get(node.id) ?? {};
    const contact = { time: lastSeenOf(node), statusTime, online, at: performance.now() };
    const told = this.contacts.get(node.id);
    const isDue = told
      ? online !== told.online ||
        statusTime !== told.statusTime ||
        (contact.time !== told.time && contact.at - told.at >= SEEN_EVERY_MS)
      : observers.has(node.id);
    if (isDue || !told) this.contacts.set(node.id, contact);
    return isDue;
  }

  private sendLines({ objects, routes, edges }: Picture): void {
    for (const [name, route] of routes) {
      if (route.id !== this.sent.routes.get(name)?.id)
        this.sendByRole((inFull) => ({ type: 'route', route: objects.route(route, inFull) }));
    }
    this.sendList('route_remove', 'route_ids', goneFrom(routes, this.sent.routes));

    const changed = [...edges.values()].filter(({ id, count, lastTime }) => {
      const before = this.sent.edges.get(id);
      return count !== before?.count || lastTime !== before.lastTime;
    });
    this.sendList(
      'history_edges',
      'edges',
      changed.map((edge) => objects.edge(edge)),
    );
    this.sendList('history_edges_remove', 'edge_ids', goneFrom(edges, this.sent.edges));
  }

  private sendByRole(messageFor: (inFull: boolean) => object): void {
    this.send(messageFor(false), messageFor(true));
  }

  private sendList(type: string, field: string, items: unknown[]): void {
    if (items.length > 0) this.send({ type, [field]: items });
  }
}
