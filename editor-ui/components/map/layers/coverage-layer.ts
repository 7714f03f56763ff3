import { Circle } from 'leaflet';
import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { ItemLayer } from './item-layer.js';

export interface Coverage extends LatLon {
  id: string;
  radiusM: number;
  /** One that is not listening leaves a gap, so its circle is an empty outline. */
  listening: boolean;
}

export const COVERAGE_COLOR = '--color-series-7';

/** Circles within which receivers hear. */
export class CoverageLayer extends ItemLayer<Coverage, Circle> {
  protected create({ lat, lon, radiusM }: Coverage): Circle {
    return new Circle([lat, lon], {
      radius: radiusM,
      interactive: false,
      weight: 1,
      opacity: 0.6,
      fillOpacity: 0.06,
    });
  }

  protected paint(circle: Circle, { lat, lon, radiusM, listening }: Coverage): void {
    circle
      .setLatLng([lat, lon])
      .setRadius(radiusM)
      .setStyle({ color: colorOf(listening ? COVERAGE_COLOR : '--color-text-secondary'), fill: listening });
  }
}
