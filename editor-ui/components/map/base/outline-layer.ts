import { type Coords, GridLayer, type Map as LeafletMap } from 'leaflet';
import { colorOf } from '../../palette.js';
import { type Landmass, latOf, loadOutline, WORLD_SIZE, xOf, yOf } from './outline.js';

const TILE_SIZE = 256;
/** Closer in, the outline's error of a kilometre or two would put a coastal site out at sea. */
const MAX_OUTLINE_ZOOM = 10;
const MIN_GRID_ZOOM = 7;
const MIN_CELL_PX = 56;
const LINES_PER_MAJOR = 5;

/** The map that needs no tiles: the world's countries from afar, and a grid of coordinates close up. */
export class OutlineLayer extends GridLayer {
  private land?: Landmass[];

  constructor() {
    super({ zIndex: 0, className: 'outline-tiles' });
  }

  override onAdd(map: LeafletMap): this {
    loadOutline().then((land) => {
      this.land = land;
      this.redraw();
    }, reportError);
    return super.onAdd(map);
  }

  protected override createTile(tile: Coords): HTMLElement {
    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = Math.round(TILE_SIZE * devicePixelRatio);
    const context = canvas.getContext('2d')!;
    context.scale(canvas.width / TILE_SIZE, canvas.width / TILE_SIZE);

    const land = tile.z <= MAX_OUTLINE_ZOOM && this.land;
    context.fillStyle = colorOf(land ? '--color-map-water' : '--color-map-land');
    context.fillRect(0, 0, TILE_SIZE, TILE_SIZE);
    if (land) drawLand(context, tile, land);
    if (tile.z >= MIN_GRID_ZOOM) drawGrid(context, tile);
    return canvas;
  }
}

function drawLand(context: CanvasRenderingContext2D, tile: Coords, landmasses: Landmass[]): void {
  const scale = 2 ** tile.z;
  const size = TILE_SIZE / scale;
  const top = tile.y * size;
  context.fillStyle = colorOf('--color-map-land');
  context.strokeStyle = colorOf('--color-map-border');
  context.lineWidth = 0.8 / scale;
  context.lineJoin = 'round';

  // Land that crosses the date line reaches into the neighbouring copies of the world.
  for (const shift of [-WORLD_SIZE, 0, WORLD_SIZE]) {
    const left = tile.x * size + shift;
    context.save();
    context.scale(scale, scale);
    context.translate(-left, -top);
    for (const land of landmasses) {
      if (land.right < left || land.left > left + size || land.bottom < top || land.top > top + size)
        continue;
      context.fill(land.path, 'evenodd');
      context.stroke(land.path);
    }
    context.restore();
  }
}

function drawGrid(context: CanvasRenderingContext2D, tile: Coords): void {
  const scale = 2 ** tile.z;
  const degreesPerPx = 360 / WORLD_SIZE / scale;
  const west = tile.x * TILE_SIZE * degreesPerPx - 180;
  const north = latOf((tile.y * TILE_SIZE) / scale);
  const south = latOf(((tile.y + 1) * TILE_SIZE) / scale);
  const lonStep = roundStep(MIN_CELL_PX * degreesPerPx);
  const latStep = roundStep((MIN_CELL_PX * (north - south)) / TILE_SIZE);

  // Lines just outside the tile count too, because their labels reach into it.
  const meridians = gridLines(west - 2 * lonStep, west + TILE_SIZE * degreesPerPx, lonStep, (lon) =>
    Math.floor(xOf(lon) * scale - tile.x * TILE_SIZE),
  );
  const parallels = gridLines(south, north + latStep, latStep, (lat) =>
    Math.floor(yOf(lat) * scale - tile.y * TILE_SIZE),
  );

  context.fillStyle = colorOf('--color-map-border');
  for (const { px, major } of meridians) {
    context.globalAlpha = major ? 0.55 : 0.22;
    context.fillRect(px, 0, 1, TILE_SIZE);
  }
  for (const { px, major } of parallels) {
    context.globalAlpha = major ? 0.55 : 0.22;
    context.fillRect(0, px, TILE_SIZE, 1);
  }

  const digits = Math.max(0, Math.ceil(-Math.log10(Math.min(latStep, lonStep) * LINES_PER_MAJOR) - 1e-9));
  context.globalAlpha = 0.6;
  context.fillStyle = colorOf('--color-text-secondary');
  context.font = '10px system-ui, sans-serif';
  for (const meridian of meridians.filter(({ major }) => major)) {
    for (const parallel of parallels.filter(({ major }) => major)) {
      const label = `${parallel.degrees.toFixed(digits)}, ${meridian.degrees.toFixed(digits)}`;
      context.fillText(label, meridian.px + 5, parallel.px + 14);
    }
  }
}

function gridLines(
  from: number,
  to: number,
  step: number,
  pxOf: (degrees: number) => number,
): { degrees: number; px: number; major: boolean }[] {
  const lines = [];
  for (let index = Math.floor(from / step); index * step <= to; index++) {
    lines.push({ degrees: index * step, px: pxOf(index * step), major: index % LINES_PER_MAJOR === 0 });
  }
  return lines;
}

/** The next of 1, 2, 4, 10, 20…, so that every fifth line falls on a round number. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 4].map((factor) => factor * power).find((step) => step >= least) ?? 10 * power;
}
