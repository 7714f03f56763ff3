import type { Benchmark } from './benchmark.js';

export const routes: Benchmark = { description: '', run: () => Promise.resolve([]) };
