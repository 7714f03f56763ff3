import { ImageOverlay, Layer, LatLngBounds, type Map as LeafletMap } from 'leaflet';
import { colorOf } from '../../../../components/palette.js';
import { type Prediction, type Reach, REACHES } from './model/prediction.js';

/** Blue and orange stay apart for colour-blind viewers, as red and green do not. The other two have patterns. */
export const REACH_TOKENS: Record<Exclude<Reach, 'none'>, string> = {
  one: '--color-reach-one',
  several: '--color-reach-several',
  all: '--color-reach-all',
  unknown: '--color-map-unknown',
};

/** With shading, a cell is at its boldest from this margin on. */
export const FULL_MARGIN_DB = 20;
/** The faintest can still be told from no cover. */
export const OPACITY = { faintest: 0.2, boldest: 0.7, plain: 0.5 };
/** How much of its opacity every other square of a chequered area keeps. */
export const CHEQUER = 0.45;
const HATCH = { period: 6, line: 0.6, between: 0.15 };

const PANE = 'prediction';
/** Above the tiles, and below every line and marker. */
const PANE_Z_INDEX = '260';

/** Of a token written as `#rrggbb`. */
const channelsOf = (token: string): number[] =>
  colorOf(token)
    .match(/\w\w/g)!
    .map((hex) => parseInt(hex, 16));

function boldnessAt({ marginsDb }: Prediction, cell: number, shaded: boolean): number {
  if (!shaded) return OPACITY.plain;
  const bestDb = marginsDb.reduce((best, margins) => (margins[cell]! > best ? margins[cell]! : best), 0);
  return OPACITY.faintest + (OPACITY.boldest - OPACITY.faintest) * Math.min(1, bestDb / FULL_MARGIN_DB);
}

function opacityAt(prediction: Prediction, cell: number, shaded: boolean): number {
  const { raster, reaches } = prediction;
  const reach = REACHES[reaches[cell]!];
  const [row, column] = [Math.floor(cell / raster.columns), cell % raster.columns];
  if (reach === 'unknown') return (row + column) % HATCH.period === 0 ? HATCH.line : HATCH.between;
  const isPaleSquare = reach === 'several' && (Math.floor(row / 2) + Math.floor(column / 2)) % 2 === 0;
  return boldnessAt(prediction, cell, shaded) * (isPaleSquare ? CHEQUER : 1);
}

/** A pixel for each cell. */
function pictureOf(prediction: Prediction, shaded: boolean): string {
  const { columns: width, rows: height } = prediction.raster;
  const colors = REACHES.map((reach) => (reach === 'none' ? undefined : channelsOf(REACH_TOKENS[reach])));
  const image = new ImageData(width, height);
  prediction.reaches.forEach((reach, cell) => {
    const color = colors[reach];
    if (!color) return;
    image.data.set(color, 4 * cell);
    image.data[4 * cell + 3] = 255 * opacityAt(prediction, cell, shaded);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

export class PredictionLayer extends Layer {
  private prediction?: Prediction;
  private shaded = false;
  private overlay?: ImageOverlay;

  show(prediction: Prediction | undefined, shaded: boolean): void {
    if (prediction === this.prediction && shaded === this.shaded) return;
    this.prediction = prediction;
    this.shaded = shaded;
    this.draw();
  }

  override onAdd(map: LeafletMap): this {
    const { style } = map.getPane(PANE) ?? map.createPane(PANE);
    // Smoothing would suggest detail that was not worked out.
    Object.assign(style, { zIndex: PANE_Z_INDEX, imageRendering: 'pixelated' });
    window.addEventListener('theme-change', this.draw);
    this.draw();
    return this;
  }

  override onRemove(): this {
    window.removeEventListener('theme-change', this.draw);
    this.overlay?.remove();
    return this;
  }

  private readonly draw = (): void => {
    this.overlay?.remove();
    if (!this.prediction || !this._map) return;
    const { south, west, north, east } = this.prediction.raster;
    const bounds = new LatLngBounds([south, west], [north, east]);
    const options = { pane: PANE, className: 'prediction' };
    this.overlay = new ImageOverlay(pictureOf(this.prediction, this.shaded), bounds, options).addTo(
      this._map,
    );
  };
}
