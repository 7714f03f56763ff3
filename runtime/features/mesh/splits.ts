import type { MeshLink } from '../../model/mesh.js';
import { namespaceOf, type Observation } from '../../model/observation.js';
import { append, type Graph, graphOf, isSplit, piecesOf, reachOf, type Relays } from './relay-graph.js';
import { QUIET_MS, Silences, type WatchedLink } from './silences.js';

export const SPLIT_EVENT = 'mesh.split';
export const REJOINED_EVENT = 'mesh.rejoined';

/** Packets that must have failed to pass a relay that said it went offline. */
const MISSED_WHEN_OFFLINE = 20;
const MAX_SPLITS = 100;
const MAX_WITNESSES = 16;

/** A split that stands. Plain JSON. */
export interface Split {
  /** The relays at which the mesh broke, the busiest first. */
  lost: string[];
  /** Relays on either side of them, in the same order. */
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
  links: WatchedLink[];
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

  /** Ends the splits at this relay with no event, since one would bring back an entity that has been deleted. */
  forget(relay: string): void {
    this.standing = this.standing.filter(({ lost }) => lost[0] !== relay);
  }

  check(allLinks: Iterable<MeshLink>, now: number): Observation[] {
    const surveys = this.survey(this.silences.watch(allLinks));
    const pieceOf = new Map<string, string[]>();
    for (const { pieces } of surveys) {
      for (const piece of pieces) for (const relay of piece) pieceOf.set(relay, piece);
    }
    const rejoined = this.standing.filter(({ lost, near, far }) => {
      const home = new Set(near.map((relay) => pieceOf.get(relay)));
      home.delete(undefined);
      // Only the busiest count, as the others may just have been quiet.
      return [lost[0], far[0]].some((relay) => relay && home.has(pieceOf.get(relay)));
    });
    const kept = this.standing.filter((split) => !rejoined.includes(split));
    const found = surveys.flatMap((survey) => this.splitsIn(survey, kept, now));
    this.standing = [...kept, ...found].slice(-MAX_SPLITS);
    return [
      ...rejoined.map((split) => eventOf(REJOINED_EVENT, split, now)),
      ...found.map((split) => eventOf(SPLIT_EVENT, split, now)),
    ];
  }

  private survey(allLinks: WatchedLink[]): Survey[] {
    const graph = graphOf(allLinks);
    const allRelays = [...graph.keys()].filter((entity) => this.facts.relays(entity));
    const meshOf = new Map<string, string[]>();
    for (const mesh of piecesOf(graph, allRelays)) for (const relay of mesh) meshOf.set(relay, mesh);
    const linksOf = new Map<string[], WatchedLink[]>();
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
      const down = new Set(mesh.filter((relay) => this.silences.of(relay).isOverdue || this.hasLeft(relay)));
      const working = links.filter(
        (link) =>
          !down.has(link.a) && !down.has(link.b) && !link.silence.isOverdue && !isOlderThanSplit(link),
      );
      const up = mesh.filter((relay) => !down.has(relay));
      return { graph, links, relays: new Set(mesh), pieces: piecesOf(graphOf(working), up) };
    });
  }

  /** An observer that has lost its broker is offline too, but goes on appearing in paths. */
  private hasLeft(relay: string): boolean {
    const { missed, lastTime } = this.silences.of(relay);
    return missed >= MISSED_WHEN_OFFLINE && (this.facts.offlineSince(relay) ?? 0) >= lastTime;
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
    const outside = [...relays].filter((relay) => !inMain.has(relay));
    return piecesOf(graph, outside).flatMap((part) => {
      if (isAny(part, known)) return [];
      const lost = part.filter((relay) => reach.has(relay));
      const cutOff = [...reachOf(graph, part)].filter((node) => !reach.has(node));
      const far = cutOff.filter((node) => relays.has(node));
      if (!isSplit(far.length, cutOff.length) || !this.isBroken(links, inMain, new Set(lost), far)) return [];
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

  /** Whether nothing but a break explains the silence between the main piece and the lost relays. */
  private isBroken(links: WatchedLink[], main: Set<string>, lost: Set<string>, far: string[]): boolean {
    const crossings = links
      .filter(({ a, b }) => (lost.has(a) && main.has(b)) || (lost.has(b) && main.has(a)))
      .map(({ a, b, silence }) =>
        main.has(a)
          ? { near: a, silence, inward: silence.backward }
          : { near: b, silence, inward: silence.forward },
      );
    const last = crossings.reduce((x, y) => (y.silence.lastTime > x.silence.lastTime ? y : x));
    const isHeardSince = (relay: string): boolean =>
      2 * this.silences.of(relay).quietMs < last.silence.quietMs;
    // Else the break may lie nearer, at a relay whose silence is not yet long enough to tell.
    if (!isHeardSince(last.near)) return false;
    if (far.some(isHeardSince) || [...lost].some((relay) => this.hasLeft(relay))) return true;
    // An observer beyond may have stopped, and with it the news of all that went its way.
    return crossings.some(({ inward }) => inward.isOverdue);
  }

  private busiest(relays: string[]): string[] {
    const countOf = (relay: string): number => this.silences.of(relay).count;
    return relays.toSorted((a, b) => countOf(b) - countOf(a)).slice(0, MAX_WITNESSES);
  }
}

const isAny = (nodes: string[], among: Set<string>): boolean => nodes.some((node) => among.has(node));
