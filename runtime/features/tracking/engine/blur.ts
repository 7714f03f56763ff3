import type { Grid } from './grid.js';

/** Beyond this variance, in cells², a target could be anywhere on any grid. */
const MAX_VARIANCE = 1e6;

/** Along one line of cells, forwards and back. What would leave the grid is lost. */
function smooth(values: Float32Array, start: number, step: number, count: number, carry: number): void {
  const own = 1 - carry;
  let cell = start;
  let running = 0;
  for (let i = 0; i < count; i++, cell += step)
    values[cell] = running = own * values[cell]! + carry * running;
  running *= carry / (1 + carry);
  for (let i = 0; i < count; i++) {
    cell -= step;
    values[cell] = running = own * values[cell]! + carry * running;
  }
}

/**
 * Spreads values by a variance in cells² along each axis. The kernel is a two-sided exponential, which costs the same
 * at any width, and whose tails allow for a sudden dash.
 */
export function blur(values: Float32Array, { columns, rows }: Grid, variance: number): void {
  if (variance <= 0) return;
  const bounded = Math.min(variance, MAX_VARIANCE);
  const carry = bounded / (bounded + 1 + Math.sqrt(2 * bounded + 1));
  for (let row = 0; row < rows; row++) smooth(values, row * columns, 1, columns, carry);
  for (let column = 0; column < columns; column++) smooth(values, column, columns, rows, carry);
}
