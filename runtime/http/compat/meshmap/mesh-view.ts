import type { Site } from '../../../features/site.js';
import type { Entity } from '../../../model/entity.js';
import type { Place } from '../../../model/geo.js';
import type { MeshLink, MeshObserver, MeshRoute, RoutePoint } from '../../../model/mesh.js';
import { NODE_LIFETIME_MS } from './trails.js';
import { isNode, keyOf, NODE_PREFIX } from './values.js';

export type LatLon = [lat: number, lon: number];
export type PlacedNode = Entity & { position: NonNullable<Entity['position']> };
type DrawnPoint = RoutePoint & Place & { entity: string };

/** That server joins places, not nodes, so two nodes on one mast share their edges. */
export interface Edge {
  id: string;
  a: LatLon;
  b: LatLon;
  count: number;
  lastTime: number;
  links: MeshLink[];
}

export interface DrawnRoute extends MeshRoute {
  /** As that server names it. A later copy of the packet at the same observer replaces the earlier one. */
  name: string;
  receiver?: string;
  origin?: string;
  /** Its clients cannot show doubt, so these are only the sure ones. */
  drawn: DrawnPoint[];
}

export const lastSeenOf = ({ lastSeen, position }: PlacedNode): number => lastSeen ?? position.time;
export const latLonOf = ({ position }: PlacedNode): LatLon => [position.lat, position.lon];

const nameOfPlace = ([lat, lon]: LatLon): string => `${lat.toFixed(6)},${lon.toFixed(6)}`;

/** The MeshCore part of a site at one moment, as far as a map can draw it. */
export class MeshView {
  readonly now = Date.now();
  /** These two are by entity. */
  readonly observers = new Map<string, MeshObserver>();
  readonly nodes = new Map<string, PlacedNode>();
  private readonly links: MeshLink[];

  constructor(readonly site: Site) {
    const { mesh, store } = site;
    for (const observer of mesh.observers())
      if (isNode(observer.entity)) this.observers.set(observer.entity, observer);
    this.links = mesh.links().filter(({ a }) => isNode(a));
    const linked = new Set(this.links.flatMap(({ a, b }) => [a, b]));
    for (const id of store.entities.ids().filter(isNode)) {
      const entity = store.entities.get(id)!;
      if (!this.isPlaced(entity)) continue;
      const isRecent = this.now - lastSeenOf(entity) < NODE_LIFETIME_MS;
      if (isRecent || linked.has(id) || entity.fixedPosition) this.nodes.set(id, entity);
    }
  }

  /** By id. */
  edges(): Map<string, Edge> {
    const ends = new Map<string, { at: LatLon; name: string }>();
    for (const [id, node] of this.nodes)
      ends.set(id, { at: latLonOf(node), name: nameOfPlace(latLonOf(node)) });

    const edges = new Map<string, Edge>();
    for (const link of this.links) {
      const [one, other] = [ends.get(link.a), ends.get(link.b)];
      if (!one || !other || one.name === other.name) continue;
      const [a, b] = (one.at[0] - other.at[0] || one.at[1] - other.at[1]) < 0 ? [one, other] : [other, one];
      const id = `${a.name}|${b.name}`;
      const edge = edges.get(id) ?? { id, a: a.at, b: b.at, count: 0, lastTime: 0, links: [] };
      edge.count += link.forward + link.backward;
      edge.lastTime = Math.max(edge.lastTime, link.lastTime);
      edge.links.push(link);
      edges.set(id, edge);
    }
    return edges;
  }

  /** By name. */
  routes(): Map<string, DrawnRoute> {
    const routes = new Map<string, DrawnRoute>();
    for (const route of this.site.mesh.routes()) {
      const drawn = this.drawnOf(route);
      if (drawn.length < 2) continue;
      const [origin, receiver] = ['origin', 'receiver'].map(
        (wanted) => route.points.find(({ part }) => part === wanted)?.entity,
      );
      const name = `${route.packet ?? route.id}:${keyOf(receiver ?? NODE_PREFIX)}`;
      routes.set(name, { ...route, name, origin, receiver, drawn });
    }
    return routes;
  }

  private drawnOf({ points }: MeshRoute): DrawnPoint[] {
    const sure = points.filter(
      ({ certainty, entity = '', lat }) =>
        certainty === 'sure' && lat !== undefined && this.nodes.has(entity),
    ) as DrawnPoint[];
    return sure.filter(({ lat, lon }, index) => lat !== sure[index - 1]?.lat || lon !== sure[index - 1]?.lon);
  }

  private isPlaced(entity: Entity): entity is PlacedNode {
    const { position, hidden } = entity;
    if (!position || hidden || (position.lat === 0 && position.lon === 0)) return false;
    return this.site.mesh.contains(position);
  }
}
