import type { Place } from '../../model/geo.js';
import type { LinkPacket, MeshRoute, MeshStats, RoutePoint } from '../../model/mesh.js';
import { type Event, namespaceOf, type Observation, type Sighting } from '../../model/observation.js';
import { BoundedMap } from '../../support/bounded-map.js';
import { type Boundary, insideOf, longestRun } from './boundary.js';
import type { Links } from './links.js';
import type { Neighbours } from './neighbours.js';
import { isPublicTraffic } from './public-traffic.js';
import { type Limits, resolvePath } from './resolver.js';
import { isMeshNode, MeshNode, type NodeFacts, Roster } from './roster.js';
import { legsOf } from './traceroutes.js';
import { Workload } from './workload.js';

const PREFIX = /^(?:[0-9A-F]{2}){1,8}$/;

export interface RouteSettings extends Limits {
  boundary?: Boundary;
}

export const DEFAULT_SETTINGS: RouteSettings = { maxHopM: 100_000, infrastructureOnly: false };

export interface Routed {
  routes: MeshRoute[];
  /** The observation has been here before, and changed nothing this time. */
  isRepeat: boolean;
}

/** A point of a route, with what only the router needs. */
interface Stop {
  point: RoutePoint;
  node?: MeshNode;
  proven?: boolean;
  /** Names the transmission that reached this point, where the packet's own name does not. */
  transmission?: string;
}

/** Turns observations into routes, links and neighbours. It does no I/O and reads no clock. */
export class Router {
  readonly roster = new Roster();
  readonly hops: MeshStats['hops'] = { sure: 0, guess: 0, unknown: 0 };
  contains: (place: Place) => boolean = () => true;
  private settings = DEFAULT_SETTINGS;
  private readonly workload = new Workload();
  private readonly seen = new BoundedMap<true>();
  private inside = new WeakMap<MeshNode, boolean>();

  constructor(
    private readonly links: Links,
    private readonly neighbours: Neighbours,
  ) {}

  configure(settings: RouteSettings): void {
    this.settings = settings;
    this.contains = insideOf(settings.boundary);
    this.inside = new WeakMap();
  }

  /** A node with no position counts as inside. */
  isInside(node: MeshNode | undefined): boolean {
    if (!node?.place || !this.settings.boundary) return true;
    if (!this.inside.has(node)) this.inside.set(node, this.contains(node.place));
    return this.inside.get(node)!;
  }

  /** What was learned of a relay may have been that of a newcomer with the same prefix, so it is learned afresh. */
  meet(facts: NodeFacts): void {
    const wasRelay = this.roster.get(facts.id)?.isInfrastructure;
    const node = this.roster.update(facts);
    if (!node?.key || !node.isInfrastructure || wasRelay) return;
    this.workload.introduce(node, this.roster.relayCount);
    for (const twin of this.roster.matching(node.key.slice(0, 2)))
      if (twin !== node && !(node.distanceM(twin) > this.settings.maxHopM)) this.neighbours.unlearn(twin.id);
  }

  take(observation: Observation, replay = false): Routed {
    const isRepeat = this.seen.has(observation.id);
    let routes: MeshRoute[] = [];
    if (observation.kind === 'sighting') routes = this.takeSighting(observation, isRepeat, replay);
    else if (observation.kind === 'event' && observation.name === 'traceroute.reply')
      routes = this.tracedRoutes(observation);
    this.seen.set(observation.id, true);
    return { routes, isRepeat };
  }

  private takeSighting(sighting: Sighting, isRepeat: boolean, replay: boolean): MeshRoute[] {
    const stops = this.stopsOf(sighting);
    if (!isRepeat) {
      for (const { point } of stops) if (point.prefix) this.hops[point.certainty]++;
      this.countLinks(stops, sighting, replay);
    }
    if (sighting.secondHand) return [];
    const { id, packet, packetType, sender } = sighting;
    return this.routeOf(stops, sighting, { id, packet, packetType, sender });
  }

  private stopsOf(sighting: Sighting): Stop[] {
    const { entity, hops, path = [], pathSnr, snr, time } = sighting;
    if (!isMeshNode(sighting.receiver)) return [];
    if (entity && namespaceOf(entity) !== namespaceOf(sighting.receiver)) return [];
    const prefixes = path.map((prefix) => prefix.toUpperCase());
    const receiver = this.nodeOf(sighting.receiver, time);
    const origin = entity ? this.nodeOf(entity, time) : undefined;
    if (prefixes.length === 0 ? hops !== 0 || !origin || !this.canHear(origin, receiver) : !receiver.key)
      return [];
    if (!prefixes.every((prefix) => PREFIX.test(prefix))) return [];

    const { roster, neighbours, workload } = this;
    const relays = resolvePath({ origin, prefixes, receiver }, this.settings, {
      roster,
      neighbours,
      workload,
    });
    const stops = relays.map(({ certainty, candidates, proven }, at): Stop => ({
      node: candidates[0],
      proven,
      point: {
        part: 'relay',
        certainty,
        prefix: prefixes[at],
        ...(candidates[0] && { entity: candidates[0].id, ...candidates[0].place }),
        ...(certainty === 'guess' && { candidates: candidates.map(({ id }) => id) }),
        ...(pathSnr?.[at] !== undefined && { snr: pathSnr[at] }),
      },
      // A trace has a new hash at every hop, but what it has measured so far stays the same.
      transmission: pathSnr && `trace/${prefixes.slice(0, at + 1).join()}/${pathSnr.slice(0, at + 1).join()}`,
    }));
    return [...this.endOf('origin', origin), ...stops, ...this.endOf('receiver', receiver, snr)];
  }

  private endOf(part: RoutePoint['part'], node: MeshNode | undefined, snr?: number): Stop[] {
    if (!node || (this.settings.infrastructureOnly && node.key && !node.isInfrastructure)) return [];
    const point: RoutePoint = { part, certainty: 'sure', entity: node.id, ...node.place };
    return [{ node, proven: true, point: snr === undefined ? point : { ...point, snr } }];
  }

  private nodeOf(id: string, time: number): MeshNode {
    return this.roster.get(id) ?? new MeshNode({ id, firstSeen: time });
  }

  private canHear(one: MeshNode, other: MeshNode): boolean {
    return one.id !== other.id && !(one.distanceM(other) > this.settings.maxHopM);
  }

  private countLinks(stops: Stop[], sighting: Sighting, replay: boolean): void {
    const { id, time, packet = id, packetType, entity: origin, receiver } = sighting;
    const summary: LinkPacket = { time, packet, packetType, origin, receiver };
    const isPublic = isPublicTraffic(sighting);
    for (let at = 1; at < stops.length; at++) {
      const [before, after] = [stops[at - 1]!, stops[at]!];
      if (before.point.certainty !== 'sure' || after.point.certainty !== 'sure') continue;
      const [from, to] = [before.node!, after.node!];
      if (!this.canHear(from, to) || !this.isInside(from) || !this.isInside(to)) continue;
      const { transmission } = after;
      const crossing = {
        from: from.id,
        to: to.id,
        snr: after.point.snr,
        packet: summary,
        transmission,
        isPublic,
      };
      if (this.links.count(crossing, replay) && from.key && to.key && before.proven && after.proven)
        this.neighbours.teach(from.id, to.id, time, Math.max(from.firstSeen, to.firstSeen));
    }
  }

  private tracedRoutes(event: Event): MeshRoute[] {
    return Object.entries(legsOf(event)).flatMap(([direction, points]) => {
      const stops = points.map((point) => {
        const node = this.roster.get(point.entity ?? '');
        return { node, point: { ...point, ...node?.place } };
      });
      return this.routeOf(stops, event, { id: `${event.id}/${direction}`, packetType: 'traceroute' });
    });
  }

  private routeOf(
    stops: Stop[],
    { time, source, entity }: Observation,
    names: Pick<MeshRoute, 'id' | 'packet' | 'packetType' | 'sender'>,
  ): MeshRoute[] {
    const points = longestRun(stops, ({ node }) => this.isInside(node)).map(({ point }) => point);
    const known = points.find((point) => point.entity)?.entity;
    if (points.length < 2 || !known) return [];
    const namespace = namespaceOf(entity ?? known);
    return [{ ...names, time, namespace, ...(source.private && { private: true }), points }];
  }
}
