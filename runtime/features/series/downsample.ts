export type Point = [time: number, value: number];

/** The width at which `from` to `to` gives at most `maxPoints`: two per slice, and the two ends. */
export function sliceWidth(from: number, to: number, maxPoints: number): number {
  return Math.ceil((to - from + 1) / Math.floor((maxPoints - 2) / 2));
}

/** Keeps the first and last point, and the lowest and highest of each slice, so that no spike is lost. */
export function keepExtremes(inOrder: Point[], from: number, sliceMs: number): Point[] {
  const slices = new Map<number, { low: Point; high: Point }>();
  for (const point of inOrder) {
    const index = Math.floor((point[0] - from) / sliceMs);
    const slice = slices.get(index) ?? { low: point, high: point };
    if (point[1] < slice.low[1]) slice.low = point;
    if (point[1] > slice.high[1]) slice.high = point;
    slices.set(index, slice);
  }
  const kept = new Set([
    inOrder[0],
    inOrder.at(-1),
    ...[...slices.values()].flatMap(({ low, high }) => [low, high]),
  ]);
  return inOrder.filter((point) => kept.has(point));
}
