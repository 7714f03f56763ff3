import { boundsOf, distanceOutside, hullOf, type Point } from '../engine/plane.js';

export interface Area {
  outline: Point[];
  southWest: Point;
  northEast: Point;
  columns: number;
  /** Their centres, row by row from the north-west. They cover the outline's box. */
  cells: (Point & { inside: boolean; row: number; column: number })[];
}

const OUTLINE_POINTS = 72;
const CELLS = 4096;
const MIN_CELLS_ACROSS = 12;

/** In each direction, the point `marginM` beyond the farthest receiver. */
function outlineAround(receivers: Point[], marginM: number): Point[] {
  return Array.from({ length: OUTLINE_POINTS }, (_, index) => {
    const angle = (2 * Math.PI * (index + 0.5)) / OUTLINE_POINTS;
    const [east, north] = [Math.cos(angle), Math.sin(angle)];
    const reach = ({ x, y }: Point): number => x * east + y * north;
    const { x, y } = receivers.reduce((farthest, next) => (reach(next) > reach(farthest) ? next : farthest));
    return { x: x + marginM * east, y: y + marginM * north };
  });
}

export function areaAround(receivers: Point[], marginM: number): Area {
  const outline = outlineAround(receivers, marginM);
  const hull = hullOf(receivers);
  const { low: southWest, high: northEast } = boundsOf(outline);
  const [width, height] = [northEast.x - southWest.x, northEast.y - southWest.y];
  const across = (length: number, other: number): number =>
    Math.round(
      Math.min(CELLS / MIN_CELLS_ACROSS, Math.max(MIN_CELLS_ACROSS, Math.sqrt((CELLS * length) / other))),
    );
  const [columns, rows] = [across(width, height), across(height, width)];
  const cells = Array.from({ length: columns * rows }, (_, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    const x = southWest.x + ((column + 0.5) * width) / columns;
    const y = northEast.y - ((row + 0.5) * height) / rows;
    return { x, y, row, column, inside: distanceOutside(hull, { x, y }) <= marginM };
  });
  return { outline, southWest, northEast, columns, cells };
}
