export interface Measurement {
  name: string;
  value: number;
  unit: string;
  decimals?: number;
  target?: { atLeast: number } | { under: number };
}

export interface Benchmark {
  /** What is measured, and on what input. */
  description: string;
  run(): Promise<Measurement[]>;
}
