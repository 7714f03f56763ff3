// Runs a simulated mesh's wire bytes through the decoder and a way of resolving paths, and marks the result.
import { type Crossing, Links } from '../../runtime/features/mesh/links.js';
import { Neighbours } from '../../runtime/features/mesh/neighbours.js';
import { ordered } from '../../runtime/features/mesh/pairs.js';
import type { NodeFacts } from '../../runtime/features/mesh/roster.js';
import { Router } from '../../runtime/features/mesh/router.js';
import type { Observation, Sighting } from '../../runtime/model/observation.js';
import { MeshcoreDecoder } from '../../runtime/protocols/meshcore/decoder.js';
import { LargeMesh, type LargeMeshOptions } from '../../runtime/simulator/meshcore/large-mesh.js';

const START = Date.UTC(2026, 0, 1);

export interface Outcome {
  /** The links that it added to its counts. */
  counted: [from: string, to: string][];
  /** How many of the path's hops it took as known. */
  resolved: number;
}

export interface Method {
  meet(facts: NodeFacts): void;
  take(sighting: Sighting): Outcome;
}

export interface Reception {
  observations: Observation[];
  truePath: string[];
}

export interface Score {
  links: number;
  /** No packet that was heard ever crossed them. */
  falseLinks: number;
  counts: number;
  /** The packet that was counted had not crossed that link, though others may have. */
  falseCounts: number;
  hops: number;
  resolved: number;
  /** The same after the first half of the receptions, when the adverts are in. */
  laterHops: number;
  laterResolved: number;
  receptions: number;
  seconds: number;
}

export function receptionsOf(seed: number, options?: Partial<LargeMeshOptions>): Reception[] {
  const decoder = new MeshcoreDecoder();
  return Array.from(new LargeMesh(seed, options).traffic(START), ({ truePath, ...frame }) => ({
    observations: decoder.interpret(decoder.parse(frame), frame).observations,
    truePath: truePath.map((key) => `meshcore:${key}`),
  }));
}

export function ourMethod(): Method {
  const counted: Outcome['counted'] = [];
  class WatchedLinks extends Links {
    override count(crossing: Crossing, replay: boolean): boolean {
      return super.count(crossing, replay) && counted.push([crossing.from, crossing.to]) > 0;
    }
  }
  const router = new Router(new WatchedLinks(() => undefined), new Neighbours());
  return {
    meet: (facts) => router.meet(facts),
    take(sighting) {
      const before = router.hops.sure;
      router.take(sighting);
      return { counted: counted.splice(0), resolved: router.hops.sure - before };
    },
  };
}

/** As the store does, it folds a packet's facts into the entities before anything sees its sighting. */
function outcomesOf(method: Method, receptions: Reception[]): Outcome[] {
  const nodes = new Map<string, NodeFacts>();
  const meet = (id: string, time: number, news?: Partial<NodeFacts>): void => {
    if (!news && nodes.has(id)) return;
    method.meet(nodes.set(id, { id, firstSeen: time, ...nodes.get(id), ...news }).get(id)!);
  };
  return receptions.map(({ observations }) => {
    const sighting = observations.find((observation) => observation.kind === 'sighting')!;
    const role = observations.find((observation) => observation.kind === 'identity')?.role;
    const place = observations.find((observation) => observation.kind === 'position');
    if (role) meet(sighting.entity!, sighting.time, { role, place });
    meet(sighting.receiver, sighting.time);
    return method.take(sighting);
  });
}

export function scoreOf(method: Method, receptions: Reception[]): Score {
  const started = performance.now();
  const outcomes = outcomesOf(method, receptions);
  const seconds = (performance.now() - started) / 1000;

  const [links, trueLinks] = [new Set<string>(), new Set<string>()];
  const sums = { counts: 0, falseCounts: 0, hops: 0, resolved: 0, laterHops: 0, laterResolved: 0 };
  receptions.forEach(({ truePath }, index) => {
    const { counted, resolved } = outcomes[index]!;
    truePath.slice(1).forEach((to, at) => trueLinks.add(ordered(truePath[at]!, to).join()));
    for (const [from, to] of counted) {
      links.add(ordered(from, to).join());
      sums.counts++;
      if (!truePath.some((node, at) => node === from && truePath[at + 1] === to)) sums.falseCounts++;
    }
    sums.hops += truePath.length - 2;
    sums.resolved += resolved;
    if (index < receptions.length / 2) return;
    sums.laterHops += truePath.length - 2;
    sums.laterResolved += resolved;
  });
  const falseLinks = [...links].filter((link) => !trueLinks.has(link)).length;
  return { ...sums, links: links.size, falseLinks, receptions: receptions.length, seconds };
}
