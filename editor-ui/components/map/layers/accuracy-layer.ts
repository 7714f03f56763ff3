import { Circle } from 'leaflet';
import { colorOf } from '../../chart/palette.js';
import type { LatLon } from '../geo.js';
import { ItemLayer } from './item-layer.js';

export interface Uncertainty extends LatLon {
  id: string;
  accuracyM: number;
}

/** Circles within which devices are likely to be. */
export class AccuracyLayer extends ItemLayer<Uncertainty, Circle> {
  protected create({ lat, lon, accuracyM }: Uncertainty): Circle {
    return new Circle([lat, lon], {
      radius: accuracyM,
      interactive: false,
      weight: 1,
      opacity: 0.35,
      fillOpacity: 0.05,
    });
  }

  protected paint(circle: Circle, { lat, lon, accuracyM }: Uncertainty): void {
    circle
      .setLatLng([lat, lon])
      .setRadius(accuracyM)
      .setStyle({ color: colorOf('--color-accent') });
  }
}
