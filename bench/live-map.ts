import type { Benchmark } from './benchmark.js';

export const liveMap: Benchmark = { description: '', run: () => Promise.resolve([]) };
