import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { CanvasLayer, type Surface } from './canvas-layer.js';

export interface Journey {
  /** At least two. */
  stops: readonly LatLon[];
  token: string;
}

const HOP_MS = 550;
const MAX_MOVING = 120;
const RADIUS_PX = 4.5;

/** Dots that run along their routes once. Frames are asked for only while one is on its way. */
export class PacketLayer extends CanvasLayer {
  private moving: (Journey & { startedAt: number })[] = [];

  constructor() {
    super({ name: 'packets', zIndex: 440, restMs: 25 });
  }

  launch(journeys: readonly Journey[]): void {
    if (journeys.length === 0 || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    const startedAt = performance.now();
    const bounds = this._map?.getBounds();
    const inView = journeys.filter(({ stops }) => stops.some(({ lat, lon }) => bounds?.contains([lat, lon])));
    this.moving = [...this.underWay(), ...inView.map((journey) => ({ ...journey, startedAt }))].slice(
      0,
      MAX_MOVING,
    );
    this.drawLater();
  }

  private underWay(now = performance.now()): typeof this.moving {
    return this.moving.filter(({ stops, startedAt }) => now - startedAt < (stops.length - 1) * HOP_MS);
  }

  protected draw({ context, project }: Surface): boolean {
    const now = performance.now();
    this.moving = this.underWay(now);
    context.strokeStyle = colorOf('--color-bg-surface');
    context.lineWidth = 1.5;
    for (const { stops, token, startedAt } of this.moving) {
      const hops = (now - startedAt) / HOP_MS;
      const [from, to] = [stops[Math.floor(hops)]!, stops[Math.floor(hops) + 1]!];
      const start = project(from);
      const { x, y } = start.add(
        project(to, from.lon)
          .subtract(start)
          .multiplyBy(hops % 1),
      );
      context.fillStyle = colorOf(token);
      context.beginPath();
      context.arc(x, y, RADIUS_PX, 0, 2 * Math.PI);
      context.fill();
      context.stroke();
    }
    if (this.moving.length === 0) return false;
    this.drawLater();
    return true;
  }
}
