import type { PublicMessage } from '../../model/api/public-view.js';
import type { MeshRoute } from '../../model/mesh.js';
import { SECOND } from '../../model/time.js';
import type { Site } from '../site.js';
import { type Picture, publicRoutes } from './projection.js';

const BATCH_MS = SECOND;
const MAX_WAITING_ROUTES = 200;

const bytesOf = (message: PublicMessage): Buffer => Buffer.from(JSON.stringify(message));

export function snapshotOf({ time, nodes, links, routes }: Picture): PublicMessage {
  return {
    type: 'snapshot',
    now: time,
    nodes: [...nodes.values()],
    removed: [],
    links: [...links.values()],
    routes,
  };
}

function changedIn<Item>(before: ReadonlyMap<string, Item>, after: ReadonlyMap<string, Item>): Item[] {
  if (before === after) return [];
  return [...after].flatMap(([key, item]) =>
    JSON.stringify(item) === JSON.stringify(before.get(key)) ? [] : [item],
  );
}

function goneFrom<Item>(before: ReadonlyMap<string, Item>, after: ReadonlyMap<string, Item>): Item[] {
  return before === after ? [] : [...before].flatMap(([key, item]) => (after.has(key) ? [] : [item]));
}

/** Makes each message once, however many visitors get it. It runs only while someone is watching. */
export class PublicFeed {
  private picture: Picture;
  private snapshotBytes?: Buffer;
  private readonly routes: MeshRoute[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly site: Site,
    private readonly send: (bytes: Buffer) => void,
  ) {
    this.picture = site.publicView.picture();
  }

  start(): void {
    this.site.mesh.on('route', this.onRoute);
    this.timer = setInterval(() => this.flush(), BATCH_MS);
  }

  stop(): void {
    this.site.mesh.off('route', this.onRoute);
    clearInterval(this.timer);
  }

  snapshot(): Buffer {
    return (this.snapshotBytes ??= bytesOf(snapshotOf(this.picture)));
  }

  flush(): void {
    const [before, after] = [this.picture, this.site.publicView.picture()];
    const routes = publicRoutes(this.site, this.routes.splice(0), after.nodes);
    if (before === after && routes.length === 0) return;
    if (before !== after) this.snapshotBytes = undefined;
    this.picture = after;
    const ended = goneFrom(before.links, after.links).map((link) => ({ ...link, forward: 0, backward: 0 }));
    this.send(
      bytesOf({
        type: 'changes',
        now: Date.now(),
        nodes: changedIn(before.nodes, after.nodes),
        removed: goneFrom(before.nodes, after.nodes).map(({ id }) => id),
        links: [...changedIn(before.links, after.links), ...ended],
        routes,
      }),
    );
  }

  private readonly onRoute = (route: MeshRoute): void => {
    if (this.site.mesh.isPublic(route) && this.routes.push(route) > MAX_WAITING_ROUTES) this.routes.shift();
  };
}
