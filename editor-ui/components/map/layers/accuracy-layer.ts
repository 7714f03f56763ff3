import { Circle, type LeafletEventHandlerFn } from 'leaflet';
import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { ItemLayer } from './item-layer.js';

export interface Uncertainty extends LatLon {
  id: string;
  accuracyM: number;
}

/** A smaller circle is hidden by its marker, or is a speck beside its cluster. */
const MIN_RADIUS_PX = 10;
const EQUATOR_M_PER_PX = 156_543;

/** Circles within which devices are likely to be. */
export class AccuracyLayer extends ItemLayer<Uncertainty, Circle> {
  override getEvents(): Record<string, LeafletEventHandlerFn> {
    return { zoomend: this.repaint };
  }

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
    const metresPerPx =
      (EQUATOR_M_PER_PX * Math.cos((lat * Math.PI) / 180)) / 2 ** (this._map?.getZoom() ?? 0);
    const visible = accuracyM >= MIN_RADIUS_PX * metresPerPx;
    circle
      .setLatLng([lat, lon])
      .setRadius(accuracyM)
      .setStyle({ color: colorOf('--color-accent'), stroke: visible, fill: visible });
  }
}
