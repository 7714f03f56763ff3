import type { MeshChanges, MeshSnapshot } from '../../model/api/mesh.js';
import type { MeshRoute } from '../../model/mesh.js';
import { SECOND } from '../../model/time.js';
import type { Mesh } from './mesh.js';

const BATCH_MS = 250;
/** Heat, observers and critical relays are each sent whole, so they are looked at less often. */
const BATCHES_PER_SURVEY = (4 * SECOND) / BATCH_MS;
const MAX_ROUTES_PER_BATCH = 100;

type Lists = Required<Pick<MeshChanges, 'heat' | 'observers' | 'critical' | 'outside'>>;

/** Gathers the mesh's changes into batches. It runs only while someone is watching. */
export class MeshFeed {
  private readonly routes: MeshRoute[] = [];
  private readonly links = new Map<string, [a: string, b: string]>();
  /** As JSON, by name. */
  private readonly sentLists = new Map<string, string>();
  private batchesToSurvey = BATCHES_PER_SURVEY;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly mesh: Mesh,
    private readonly send: (changes: MeshChanges) => void,
  ) {}

  start(): void {
    this.mesh.on('route', this.onRoute).on('link', this.onLink).on('boundary', this.onBoundary);
    this.timer = setInterval(() => this.flush(), BATCH_MS);
  }

  stop(): void {
    this.mesh.off('route', this.onRoute).off('link', this.onLink).off('boundary', this.onBoundary);
    clearInterval(this.timer);
  }

  snapshot(): MeshSnapshot {
    const { mesh } = this;
    // The newcomer's lists may differ from those last sent, and then change back.
    this.sentLists.clear();
    const routes = mesh.routes().filter((route) => !this.routes.includes(route));
    return { type: 'snapshot', now: Date.now(), routes, links: mesh.links(), ...this.lists() };
  }

  private readonly onRoute = (route: MeshRoute): void => {
    if (this.routes.push(route) > MAX_ROUTES_PER_BATCH) this.routes.shift();
  };

  private readonly onLink = (a: string, b: string): void => void this.links.set(`${a}\n${b}`, [a, b]);

  private readonly onBoundary = (): void => void (this.batchesToSurvey = 1);

  private lists(): Lists {
    const { mesh } = this;
    return {
      heat: mesh.heat(),
      observers: mesh.observers(),
      critical: mesh.critical(),
      outside: mesh.outside(),
    };
  }

  private changedLists(): Partial<Lists> {
    const changed = Object.entries(this.lists()).filter(([name, list]) => {
      const json = JSON.stringify(list);
      return this.sentLists.get(name) !== json && this.sentLists.set(name, json);
    });
    return Object.fromEntries(changed);
  }

  private flush(): void {
    const surveys = --this.batchesToSurvey === 0;
    if (surveys) this.batchesToSurvey = BATCHES_PER_SURVEY;
    else if (this.routes.length === 0 && this.links.size === 0) return;
    const now = Date.now();
    const links = [...this.links.values()].map(
      ([a, b]) => this.mesh.link(a, b) ?? { a, b, forward: 0, backward: 0, lastTime: now },
    );
    this.links.clear();
    this.send({
      type: 'changes',
      now,
      routes: this.routes.splice(0),
      links,
      ...(surveys && this.changedLists()),
    });
  }
}
