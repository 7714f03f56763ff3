import type { Advice } from '../../../../../runtime/model/api/advice.js';
import { colorOf } from '../../../../components/palette.js';
import { SCALE_TOKENS, shareOf } from './scale.js';

const SIZE_PX = 1024;
const SHADES = 256;
const CHANNELS = 4;

function surface(width: number, height: number): CanvasRenderingContext2D {
  return Object.assign(document.createElement('canvas'), { width, height }).getContext('2d')!;
}

function shades(): Uint8ClampedArray {
  const strip = surface(SHADES, 1);
  const gradient = strip.createLinearGradient(0, 0, SHADES, 0);
  SCALE_TOKENS.forEach((token, index) =>
    gradient.addColorStop(index / (SCALE_TOKENS.length - 1), colorOf(token)),
  );
  strip.fillStyle = gradient;
  strip.fillRect(0, 0, SHADES, 1);
  return strip.getImageData(0, 0, SHADES, 1).data;
}

function pixelPerCell({ grid: { columns, errorsM }, rangeM }: Advice): HTMLCanvasElement {
  const palette = shades();
  const image = new ImageData(columns, errorsM.length / columns);
  errorsM.forEach((errorM, cell) => {
    const shade = CHANNELS * Math.round(shareOf(rangeM, errorM) * (SHADES - 1));
    image.data.set(palette.subarray(shade, shade + CHANNELS), CHANNELS * cell);
  });
  const cells = surface(image.width, image.height);
  cells.putImageData(image, 0, 0);
  return cells.canvas;
}

/** The grid in the present theme, smoothed, and cut to the outline. */
export function paintShading(advice: Advice): HTMLCanvasElement {
  const { south, west, north, east } = advice.grid;
  const picture = surface(SIZE_PX, SIZE_PX);
  for (const { lat, lon } of advice.outline)
    picture.lineTo((SIZE_PX * (lon - west)) / (east - west), (SIZE_PX * (north - lat)) / (north - south));
  picture.clip();
  picture.imageSmoothingQuality = 'high';
  picture.drawImage(pixelPerCell(advice), 0, 0, SIZE_PX, SIZE_PX);
  return picture.canvas;
}
