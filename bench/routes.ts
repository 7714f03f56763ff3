import type { LargeMeshOptions } from '../runtime/simulator/meshcore/large-mesh.js';
import type { Benchmark, Measurement } from './benchmark.js';
import { ourMethod, receptionsOf, type Score, scoreOf } from './routes/trial.js';
import { UpstreamMethod } from './routes/upstream.js';

/** The resolver's constants were chosen on seeds 1 to 3. */
const MESHES: [name: string, seeds: number[], options: Partial<LargeMeshOptions>][] = [
  ['93% 1-byte paths', [101, 102, 103, 104], {}],
  ['Only 1-byte paths', [105, 106, 107], { longerPrefixes: 0 }],
];

function measurementsOf(name: string, scores: Score[], hasTarget: boolean): Measurement[] {
  const sum = (field: keyof Score): number => scores.reduce((total, score) => total + score[field], 0);
  const share = (label: string, value: number, isTarget = false): Measurement => ({
    name: `${name}: ${label}`,
    value: 100 * value,
    unit: '%',
    decimals: value < 0.1 ? 2 : 0,
    ...(isTarget && hasTarget && { target: { under: 1 } }),
  });
  const worst = Math.max(...scores.map(({ falseLinks, links }) => falseLinks / links));
  return [
    share('false links', sum('falseLinks') / sum('links'), true),
    share('false links, worst seed', worst, true),
    share('false counts', sum('falseCounts') / sum('counts'), true),
    share('hops resolved', sum('resolved') / sum('hops')),
    share('hops resolved, second half', sum('laterResolved') / sum('laterHops')),
    {
      name: `${name}: true links found`,
      value: (sum('links') - sum('falseLinks')) / scores.length,
      unit: 'a mesh',
    },
    { name: `${name}: speed`, value: sum('receptions') / sum('seconds'), unit: 'receptions/s' },
  ];
}

function measure(): Measurement[] {
  return MESHES.flatMap(([name, seeds, options]) => {
    const [ours, upstream]: [Score[], Score[]] = [[], []];
    for (const seed of seeds) {
      const receptions = receptionsOf(seed, options);
      ours.push(scoreOf(ourMethod(), receptions));
      upstream.push(scoreOf(new UpstreamMethod(), receptions));
    }
    return [...measurementsOf(name, ours, true), ...measurementsOf(`${name}, upstream`, upstream, false)];
  });
}

export const routes: Benchmark = {
  description:
    'the first day of simulated meshes of 500 repeaters (10% silent, 5% unplaced, 1% misplaced), as wire bytes through the decoder',
  run: () => Promise.resolve(measure()),
};
