import { lonNear, type Place, RADIANS } from '../../../../model/geo.js';
import type { Point } from './canvas.js';

export const WIDTH = 1200;
export const HEIGHT = 630;
const TILE_SIZE = 256;
const MAX_LAT = 85.05;

/** What a preview shows. */
export interface Scene {
  centre: Place;
  zoom: number;
  marker: string;
  theme: string;
  nodes: { at: Point; role: string | null }[];
  links: { from: Point; to: Point; count: number }[];
}

/** Web Mercator, with `centre` in the middle of the picture. */
export class Projection {
  readonly worldWidth: number;
  private readonly centreY: number;

  constructor(
    private readonly centre: Place,
    zoom: number,
  ) {
    this.worldWidth = TILE_SIZE * 2 ** zoom;
    this.centreY = this.northOfEquator(centre.lat);
  }

  pointOf(lat: number, lon: number): Point {
    const east = ((lon - this.centre.lon) / 360) * this.worldWidth;
    return [WIDTH / 2 + east, HEIGHT / 2 + this.centreY - this.northOfEquator(lat)];
  }

  /** In the copy of the world that is nearest to the middle. */
  nearestPointOf(lat: number, lon: number): Point {
    return this.pointOf(lat, lonNear(lon, this.centre.lon));
  }

  private northOfEquator(lat: number): number {
    const radians = Math.max(-MAX_LAT, Math.min(MAX_LAT, lat)) * RADIANS;
    return (Math.asinh(Math.tan(radians)) / (2 * Math.PI)) * this.worldWidth;
  }
}

/** Whether the box round the points meets the picture. */
export function mayShow(points: Point[]): boolean {
  return (
    points.some(([x]) => x >= 0) &&
    points.some(([x]) => x <= WIDTH) &&
    points.some(([, y]) => y >= 0) &&
    points.some(([, y]) => y <= HEIGHT)
  );
}
