export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

export const powerOf = (db: number): number => Math.exp(db * (Math.LN10 / 10));
export const decibelsOf = (power: number): number => 10 * Math.log10(power);

export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export function sum<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)]!;
}

/** By code point, so that no result depends on the machine's language. */
export const byId = (a: { id: string }, b: { id: string }): number =>
  Number(a.id > b.id) - Number(a.id < b.id);

/** Keeps a matrix that rounding has made singular solvable. */
const MIN_PIVOT = 1e-9;

/** Solves equations in a symmetric, positive definite matrix, given by rows. It overwrites the matrix. */
export class Cholesky {
  constructor(
    private readonly lower: Float64Array,
    private readonly size: number,
  ) {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = lower[i * size + j]!;
        for (let k = 0; k < j; k++) rest -= lower[i * size + k]! * lower[j * size + k]!;
        lower[i * size + j] = i === j ? Math.sqrt(Math.max(MIN_PIVOT, rest)) : rest / lower[j * size + j]!;
      }
    }
  }

  solve(right: ArrayLike<number>): Float64Array {
    const { lower, size } = this;
    const x = Float64Array.from(right);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < i; k++) x[i]! -= lower[i * size + k]! * x[k]!;
      x[i]! /= lower[i * size + i]!;
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) x[i]! -= lower[k * size + i]! * x[k]!;
      x[i]! /= lower[i * size + i]!;
    }
    return x;
  }

  /** The diagonal of the inverse. */
  variances(): Float64Array {
    const { lower, size } = this;
    const variances = new Float64Array(size);
    const column = new Float64Array(size);
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++) {
        let rest = i === j ? 1 : 0;
        for (let k = j; k < i; k++) rest -= lower[i * size + k]! * column[k]!;
        column[i] = rest / lower[i * size + i]!;
        variances[j]! += column[i]! ** 2;
      }
    }
    return variances;
  }
}
