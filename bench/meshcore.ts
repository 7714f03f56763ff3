import type { Benchmark } from './benchmark.js';

export const meshcore: Benchmark = { description: '', run: () => Promise.resolve([]) };
