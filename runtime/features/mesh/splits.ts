import type { MeshLink } from '../../model/mesh.js';
import { namespaceOf, type Observation } from '../../model/observation.js';
import { MINUTE } from '../../model/time.js';
import { append, type Graph, graphOf, isSplit, piecesOf, reachOf, type Relays } from './relay-graph.js';
import { keyOf, type Silence, Silences } from './silences.js';

export const SPLIT_EVENT = 'mesh.split';
export const REJOINED_EVENT = 'mesh.rejoined';

const QUIET_MS = 15 * MINUTE;
/** Packets that must have failed to come. One transmission counts at each observer and on each link. */
const MISSED_WHEN_SILENT = 60;
const MISSED_WHEN_OFFLINE = 20;
const MAX_SPLITS = 100;
const MAX_WITNESSES = 16;

/** A split that stands. Plain JSON. */
export interface Split {
  /** The relays at which the mesh broke, the busiest first. */
  lost: string[];
  /** Relays on either side of them. */
  near: string[];
  far: string[];
  cutOff: number;
  time: number;
}

export interface SplitFacts {
  relays: Relays;
  /** When the node announced that it went offline: the entity's `offlineSince`. */
  offlineSince: (entity: string) => number | undefined;
}

/** One connected mesh of the last 24 hours, and what still works of it. */
interface Survey {
  graph: Graph;
  links: MeshLink[];
  relays: Set<string>;
  /** Groups of relays that are joined by working links. */
  pieces: string[][];
}

function eventOf(name: string, { lost, cutOff, time: since }: Split, time: number): Observation {
  const entity = lost[0]!;
  return {
    id: `${time}.${name}.${entity}`,
    kind: 'event',
    name,
    level: name === SPLIT_EVENT ? 'notice' : 'info',
    entity,
    time,
    source: { protocol: namespaceOf(entity) },
    secondHand: true,
    data: { cutOff, lost, since },
  };
}

/**
 * Notices that a mesh has split or rejoined. Call `check` every few seconds with all links, and send on the events
 * that it returns. Whenever there are some, save `splits`; give them to the constructor after a restart.
 */
export class SplitWatch {
  private readonly silences = new Silences();
  private standing: Split[];

  constructor(
    private readonly facts: SplitFacts,
    saved: Split[] = [],
  ) {
    this.standing = saved;
  }

  get splits(): Split[] {
    return this.standing;
  }

  check(allLinks: Iterable<MeshLink>, now: number): Observation[] {
    const surveys = this.survey([...allLinks]);
    const pieceOf = new Map<string, string[]>();
    for (const { pieces } of surveys) {
      for (const piece of pieces) for (const relay of piece) pieceOf.set(relay, piece);
    }
    const rejoined = this.standing.filter(({ lost, near, far }) => {
      const home = new Set(near.flatMap((relay) => pieceOf.get(relay)?.[0] ?? []));
      return [...lost, ...far].some((relay) => home.has(pieceOf.get(relay)?.[0] ?? ''));
    });
    const kept = this.standing.filter((split) => !rejoined.includes(split));
    const found = surveys.flatMap((survey) => this.splitsIn(survey, kept, now));
    this.standing = [...kept, ...found].slice(-MAX_SPLITS);
    return [
      ...rejoined.map((split) => eventOf(REJOINED_EVENT, split, now)),
      ...found.map((split) => eventOf(SPLIT_EVENT, split, now)),
    ];
  }

  private survey(allLinks: MeshLink[]): Survey[] {
    const graph = graphOf(allLinks);
    const allRelays = [...graph.keys()].filter((entity) => this.facts.relays(entity));
    const meshOf = new Map<string, string[]>();
    for (const mesh of piecesOf(graph, allRelays)) for (const relay of mesh) meshOf.set(relay, mesh);
    const linksOf = new Map<string[], MeshLink[]>();
    for (const link of allLinks) {
      const mesh = meshOf.get(link.a) ?? meshOf.get(link.b);
      if (mesh) append(linksOf, mesh, link);
    }
    this.silences.update(linksOf.values());

    // After a restart, only this tells that the old links of a lost relay are dead.
    const lostAt = new Map(this.standing.flatMap(({ lost, time }) => lost.map((relay) => [relay, time])));
    const isOlderThanSplit = ({ a, b, lastTime }: MeshLink): boolean =>
      lastTime <= Math.max(lostAt.get(a) ?? 0, lostAt.get(b) ?? 0);
    return [...linksOf].map(([mesh, links]) => {
      const down = new Set(mesh.filter((relay) => this.isDown(relay)));
      const working = links.filter(
        (link) =>
          !down.has(link.a) &&
          !down.has(link.b) &&
          !isOverdue(this.silences.of(keyOf(link))) &&
          !isOlderThanSplit(link),
      );
      const up = mesh.filter((relay) => !down.has(relay));
      return { graph, links, relays: new Set(mesh), pieces: piecesOf(graphOf(working), up) };
    });
  }

  /** An observer that has lost its broker is offline too, but goes on appearing in paths. */
  private isDown(relay: string): boolean {
    const silence = this.silences.of(relay);
    if (isOverdue(silence)) return true;
    return silence.missed >= MISSED_WHEN_OFFLINE && (this.facts.offlineSince(relay) ?? 0) >= silence.lastTime;
  }

  private splitsIn({ graph, links, relays, pieces }: Survey, standing: Split[], now: number): Split[] {
    const isAlive = (piece: string[]): boolean =>
      piece.some((relay) => this.silences.of(relay).quietMs < QUIET_MS);
    const alive = pieces.filter(isAlive);
    const [main] = alive.toSorted((a, b) => b.length - a.length);
    if (!main || main.length === relays.size) return [];

    const inMain = new Set(main);
    const reach = reachOf(graph, main);
    const known = new Set(
      standing.flatMap(({ lost, near, far }) => (isAny(near, inMain) ? [...lost, ...far] : lost)),
    );
    const heard = heardBy(new Set(alive.flat()), links);
    const outside = [...relays].filter((relay) => !inMain.has(relay));
    return piecesOf(graph, outside).flatMap((part) => {
      if (isAny(part, known)) return [];
      const lost = part.filter((relay) => reach.has(relay));
      const cutOff = [...reachOf(graph, part)].filter((node) => !reach.has(node));
      const far = cutOff.filter((node) => relays.has(node));
      // Relays that only ever carried packets away fall silent with the observer at their far end.
      if (!isSplit(far.length, cutOff.length) || !isAny(lost, heard)) return [];
      if (!this.endsAtLiveRelay(links, new Set(lost), inMain)) return [];
      const near = [...reachOf(graph, lost)].filter((node) => inMain.has(node));
      return {
        lost: this.busiest(lost),
        near: this.busiest(near),
        far: this.busiest(far),
        cutOff: cutOff.length,
        time: now,
      };
    });
  }

  /** Else the break may lie nearer, at a relay whose silence is not yet long enough to tell. */
  private endsAtLiveRelay(links: MeshLink[], lost: Set<string>, main: Set<string>): boolean {
    const last = links
      .filter(({ a, b }) => (lost.has(a) && main.has(b)) || (lost.has(b) && main.has(a)))
      .reduce((newest, link) => (link.lastTime > newest.lastTime ? link : newest));
    const near = main.has(last.a) ? last.a : last.b;
    return 2 * this.silences.of(near).quietMs < this.silences.of(keyOf(last)).quietMs;
  }

  private busiest(relays: string[]): string[] {
    const countOf = (relay: string): number => this.silences.of(relay).count;
    return relays.toSorted((a, b) => countOf(b) - countOf(a)).slice(0, MAX_WITNESSES);
  }
}

const isOverdue = ({ missed, quietMs }: Silence): boolean =>
  missed >= MISSED_WHEN_SILENT && quietMs >= QUIET_MS;

const isAny = (nodes: string[], among: Set<string>): boolean => nodes.some((node) => among.has(node));

/** The nodes from which one of `listeners` has had a packet. */
function heardBy(listeners: Set<string>, links: MeshLink[]): Set<string> {
  const heard = new Set<string>();
  for (const { a, b, forward, backward } of links) {
    if (forward > 0 && listeners.has(b)) heard.add(a);
    if (backward > 0 && listeners.has(a)) heard.add(b);
  }
  return heard;
}
