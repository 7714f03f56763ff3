import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { CanvasLayer, type Surface } from './canvas-layer.js';

export interface HeatSpot extends LatLon {
  count: number;
}

/** From the quietest to the busiest. */
export const HEAT_COLORS = ['--color-map-late', '--color-series-2', '--color-map-offline'];

const CELL_PX = 24;
const RADIUS_PX = 44;

/** A glow that is strongest where the most happened, of what is in view. */
export class HeatLayer extends CanvasLayer {
  private source: () => Iterable<HeatSpot> = () => [];

  constructor() {
    // A blur loses nothing by being drawn coarsely.
    super({ name: 'heat', zIndex: 380, restMs: 2000, resolution: 0.25 });
    this.canvas.style.opacity = '0.5';
  }

  show(source: () => Iterable<HeatSpot>): void {
    this.source = source;
    this.drawLater();
  }

  protected draw({ context, bounds, project }: Surface): boolean {
    const cells = new Map<string, { x: number; y: number; count: number }>();
    for (const spot of this.source()) {
      if (!bounds.contains([spot.lat, spot.lon])) continue;
      const { x, y } = project(spot);
      const key = `${Math.floor(x / CELL_PX)} ${Math.floor(y / CELL_PX)}`;
      const cell = cells.get(key);
      if (cell) cell.count += spot.count;
      else cells.set(key, { x, y, count: spot.count });
    }
    const quietFirst = [...cells.values()].sort((a, b) => a.count - b.count);
    const glows = HEAT_COLORS.map((token) => glowOf(context, colorOf(token)));
    for (const { x, y, count } of quietFirst) {
      const share = count / quietFirst.at(-1)!.count;
      context.save();
      context.translate(x, y);
      context.globalAlpha = 0.15 + 0.75 * share;
      context.fillStyle = glows[Math.ceil(share * glows.length) - 1]!;
      context.fillRect(-RADIUS_PX, -RADIUS_PX, 2 * RADIUS_PX, 2 * RADIUS_PX);
      context.restore();
    }
    return cells.size > 0;
  }
}

/** `color` is `#rrggbb`. */
function glowOf(context: CanvasRenderingContext2D, color: string): CanvasGradient {
  const glow = context.createRadialGradient(0, 0, 0, 0, 0, RADIUS_PX);
  glow.addColorStop(0.15, color);
  glow.addColorStop(0.6, `${color}55`);
  glow.addColorStop(1, `${color}00`);
  return glow;
}
