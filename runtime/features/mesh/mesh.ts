import { EventEmitter } from 'node:events';
import { messageOf } from '../../model/errors.js';
import type { Place } from '../../model/geo.js';
import type {
  CriticalRelay,
  LinkPacket,
  MeshHeat,
  MeshLink,
  MeshNeighbours,
  MeshObserver,
  MeshPeers,
  MeshRoute,
  MeshStats,
} from '../../model/mesh.js';
import type { Observation } from '../../model/observation.js';
import { MINUTE, SECOND } from '../../model/time.js';
import { Collection } from '../../store/collection.js';
import { Task } from '../../support/task.js';
import type { Site } from '../site.js';
import { Activity } from './activity.js';
import { findCritical, roleRelays } from './critical.js';
import { HISTORY_MS, Links, MAX_LINKS } from './links.js';
import { ManualNeighbours } from './manual-neighbours.js';
import { MAX_LEARNED, Neighbours } from './neighbours.js';
import { Observers } from './observers.js';
import { isPublicTraffic } from './public-traffic.js';
import { isMeshNode } from './roster.js';
import { SplitMonitor } from './split-monitor.js';
import { DEFAULT_SETTINGS, Router, type RouteSettings } from './router.js';

/** A crash loses at most this much of the counts. Writing them more often would wear an SD card. */
const SAVE_EVERY_MS = 10 * MINUTE;
/** An older route comes from a backlog, and is not shown as if it were on the air. */
const LIVE_WITHIN_MS = 15 * SECOND;

/** The routes and links of a site's meshes. It hears of packets only through a `field-routes` node. */
export class Mesh extends EventEmitter<{
  /** A packet has just arrived by it. */
  route: [route: MeshRoute];
  /** It changed, or has ended: see `link()`. */
  link: [a: string, b: string];
  /** The boundary changed, or a node crossed it. */
  boundary: [];
}> {
  readonly manualNeighbours: ManualNeighbours;
  readonly splits: SplitMonitor;
  private readonly history: Links;
  private readonly known: Neighbours;
  private readonly router: Router;
  private readonly activity = new Activity();
  private readonly watchers = new Observers();
  private readonly saving: Task;
  /** Of each running node, by its id. */
  private readonly settings = new Map<string, RouteSettings>();
  private readonly publicRoutes = new WeakSet<MeshRoute>();
  private routeCount = 0;

  constructor(private readonly site: Site) {
    super();
    this.setMaxListeners(0);
    const { writer } = site.store;
    this.history = new Links(
      (a, b) => this.emit('link', a, b),
      new Collection(writer, 'mesh links', MAX_LINKS),
    );
    this.known = new Neighbours(new Collection(writer, 'learned neighbours', MAX_LEARNED));
    this.manualNeighbours = new ManualNeighbours(site.store, this.known.manual);
    this.router = new Router(this.history, this.known);
    this.splits = new SplitMonitor(site);
    this.saving = new Task(
      () => this.save().then(() => SAVE_EVERY_MS),
      (error) => this.warn(error) ?? MINUTE,
    );
  }

  async load(): Promise<void> {
    const { store } = this.site;
    // Before the neighbours, since meeting a relay for the first time unlearns some.
    this.meet(store.entities.ids());
    await Promise.all([this.history.load(), this.known.load(), this.manualNeighbours.load()]);
    const ends = [...this.history.records.all(), ...this.known.learned.all()].flatMap(({ a, b }) => [a, b]);
    for (const id of new Set(ends)) if (!store.entities.has(id)) this.forget(id);
    store.entities.on('change', this.meet).on('remove', this.forget);
    store.addDigest({
      catchUp: () => Promise.resolve(),
      keepPace: () => Promise.resolve(),
      forget: (id) => this.manualNeighbours.forget(id),
      trim: (expiryOf) => Promise.resolve(this.expire(expiryOf(0))).then(() => false),
    });
    this.saving.start();
  }

  async stop(): Promise<void> {
    this.site.store.entities.off('change', this.meet).off('remove', this.forget);
    await this.saving.stop();
    await this.save().catch((error: unknown) => this.warn(error));
  }

  /** A site has one graph, so of several nodes the last to start sets the rules. Returns what undoes it. */
  attach(nodeId: string, settings: RouteSettings): () => void {
    const apply = (): void => {
      this.router.configure([...this.settings.values()].at(-1) ?? DEFAULT_SETTINGS);
      this.redraw();
    };
    this.settings.set(nodeId, settings);
    apply();
    return () => {
      this.settings.delete(nodeId);
      apply();
    };
  }

  /** Returns the routes that it tells of. One that has been here before gives them again, and counts for nothing. */
  observe(observation: Observation, replay = false): MeshRoute[] {
    const now = Date.now();
    this.watchers.take(observation);
    const { routes, isRepeat } = this.router.take(observation, replay);
    for (const route of isRepeat ? [] : routes) {
      this.routeCount++;
      if (isPublicTraffic(observation)) this.publicRoutes.add(route);
      this.activity.add(route, now);
      if (now - route.time < LIVE_WITHIN_MS) this.emit('route', route);
    }
    return routes;
  }

  /** Those of the last two minutes, the oldest first. */
  routes(): MeshRoute[] {
    return this.activity
      .routes(Date.now())
      .filter(({ points }) => points.every(({ entity }) => this.shows(entity)));
  }

  links(): MeshLink[] {
    const since = Date.now() - HISTORY_MS;
    return this.history
      .all()
      .filter(({ a, b, lastTime }) => lastTime > since && this.shows(a) && this.shows(b));
  }

  /** Whether its packet was one that anyone may know of. */
  isPublic(route: MeshRoute): boolean {
    return this.publicRoutes.has(route);
  }

  /** The links that such packets crossed, with only their counts. */
  publicLinks(): MeshLink[] {
    const since = Date.now() - HISTORY_MS;
    return this.history.allInPublic().filter(({ lastTime }) => lastTime > since);
  }

  link(one: string, other: string): MeshLink | undefined {
    return this.shows(one) && this.shows(other) ? this.history.get(one, other) : undefined;
  }

  /** The last three, the newest first. */
  recentPackets(one: string, other: string): LinkPacket[] {
    return this.history.records.get(one, other)?.recent ?? [];
  }

  peers(id: string): MeshPeers {
    return this.history.peers(id, (peer) => this.shows(id) && this.shows(peer));
  }

  heat(): MeshHeat[] {
    return this.activity.heat(Date.now()).filter(({ entity }) => this.shows(entity));
  }

  observers(): MeshObserver[] {
    return this.watchers.all(Date.now());
  }

  critical(): CriticalRelay[] {
    return findCritical(this.links(), this.relays);
  }

  neighbours(): MeshNeighbours[] {
    return this.known.all();
  }

  stats(): MeshStats {
    const neighbours = { manual: 0, automatic: 0, learned: 0 };
    for (const { kind } of this.neighbours()) neighbours[kind]++;
    const [resolving, hops] = [this.settings.size > 0, { ...this.router.hops }];
    return { resolving, routes: this.routeCount, hops, links: this.links().length, neighbours };
  }

  /** The little of `stats` that costs nothing to ask for. */
  get tally(): Pick<MeshStats, 'routes' | 'hops'> {
    return { routes: this.routeCount, hops: this.router.hops };
  }

  /** Whether a place is inside the boundary. Without one, every place is. */
  contains(place: Place): boolean {
    return this.router.contains(place);
  }

  /** The mesh nodes that lie outside the boundary. */
  outside(): string[] {
    return this.router.roster.all().flatMap(({ id }) => (this.shows(id) ? [] : id));
  }

  readonly relays = (id: string): boolean => roleRelays(this.router.roster.get(id)?.role);

  private shows(id = ''): boolean {
    return this.router.isInside(this.router.roster.get(id));
  }

  private readonly meet = (ids: string[]): void => {
    for (const id of ids.filter(isMeshNode)) {
      const { state, profile } = this.site.store.entities.recordOf(id)!;
      const wasShown = this.shows(id);
      this.router.meet({
        id,
        role: profile.roleOverride ?? state.identity?.role,
        place: profile.fixedPosition ?? state.fix,
        firstSeen: state.firstSeen,
      });
      if (this.shows(id) === wasShown) continue;
      this.emit('boundary');
      for (const { a, b } of this.history.records.of(id)) this.emit('link', a, b);
    }
  };

  private readonly forget = (id: string): void => {
    if (!isMeshNode(id)) return;
    this.router.roster.remove(id);
    this.known.unlearn(id);
    for (const part of [this.history, this.activity, this.watchers]) part.forget(id);
  };

  private redraw(): void {
    this.emit('boundary');
    for (const { a, b } of this.history.records.all()) this.emit('link', a, b);
  }

  /** `now` discounts jumps of the clock. */
  private expire(now: number): void {
    this.history.expire(now);
    this.known.expire(now);
  }

  private async save(): Promise<void> {
    await this.history.records.save();
    await this.known.learned.save();
  }

  private warn(error: unknown): undefined {
    this.site.options.log.warn(`Cannot save the mesh's links: ${messageOf(error)}`);
  }
}
