import { PNG } from 'pngjs';

export type Point = [x: number, y: number];
/** As `0xRRGGBB`. */
export type Colour = number;

const RGB = 2;
const NO_FILTER = 0;

/** The little drawing that a preview needs. What lies outside the picture costs next to nothing. */
export class Canvas {
  private readonly pixels: Buffer;

  constructor(
    readonly width: number,
    readonly height: number,
    background: Colour,
  ) {
    this.pixels = Buffer.alloc(3 * width * height, background.toString(16).padStart(6, '0'), 'hex');
  }

  disc([x, y]: Point, radius: number, colour: Colour): void {
    for (let row = Math.floor(y - radius); row <= y + radius + 1; row++)
      for (let column = Math.floor(x - radius); column <= x + radius + 1; column++)
        this.blend(column, row, colour, radius + 0.5 - Math.hypot(column - x, row - y));
  }

  line(from: Point, to: Point, width: number, colour: Colour, opacity = 1): void {
    // It is walked along its longer axis, `u`.
    const isSteep = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
    const [u1, v1, u2, v2] = isSteep ? [from[1], from[0], to[1], to[0]] : [...from, ...to];
    const slope = (v2 - v1) / (u2 - u1) || 0;
    const reach = (width / 2) * Math.hypot(1, slope) + 0.5;
    const last = Math.min(Math.max(u1, u2), isSteep ? this.height : this.width);
    for (let u = Math.max(0, Math.ceil(Math.min(u1, u2))); u <= last; u++) {
      const middle = v1 + (u - u1) * slope;
      for (let v = Math.ceil(middle - reach); v <= middle + reach; v++) {
        const cover = opacity * Math.min(1, reach - Math.abs(v - middle));
        this.blend(isSteep ? v : u, isSteep ? u : v, colour, cover);
      }
    }
  }

  /** Fills what an odd number of the closed rings surround. */
  fill(rings: Point[][], colour: Colour): void {
    const crossings: number[][] = [];
    for (const ring of rings) {
      ring.slice(1).forEach(([x2, y2], index) => {
        const [x1, y1] = ring[index]!;
        const end = Math.min(Math.max(y1, y2), this.height);
        for (let row = Math.max(0, Math.ceil(Math.min(y1, y2))); row < end; row++)
          (crossings[row] ??= []).push(x1 + ((x2 - x1) * (row - y1)) / (y2 - y1));
      });
    }
    crossings.forEach((columns, row) => {
      columns.sort((a, b) => a - b);
      for (let index = 1; index < columns.length; index += 2) {
        const end = Math.min(columns[index]!, this.width);
        for (let column = Math.max(0, Math.ceil(columns[index - 1]!)); column < end; column++)
          this.blend(column, row, colour, 1);
      }
    });
  }

  toPng(): Buffer {
    const image = Object.assign(new PNG(), { width: this.width, height: this.height, data: this.pixels });
    return PNG.sync.write(image, {
      colorType: RGB,
      inputColorType: RGB,
      inputHasAlpha: false,
      filterType: NO_FILTER,
      deflateStrategy: 0,
      deflateLevel: 6,
    });
  }

  private blend(x: number, y: number, colour: Colour, cover: number): void {
    if (cover <= 0 || x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const start = 3 * (y * this.width + x);
    for (let channel = 0; channel < 3; channel++) {
      const under = this.pixels[start + channel]!;
      const over = (colour >> (16 - 8 * channel)) & 0xff;
      this.pixels[start + channel] = Math.round(under + (over - under) * Math.min(1, cover));
    }
  }
}
