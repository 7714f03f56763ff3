import { Circle, type LeafletEventHandlerFn } from 'leaflet';
import { colorOf } from '../../palette.js';
import type { LatLon } from '../geo.js';
import { ItemLayer } from './item-layer.js';

export interface Uncertainty extends LatLon {
  id: string;
  accuracyM: number;
  /** An estimate is a region more than a point, so its circle stands out. */
  estimated: boolean;
}

export const ESTIMATE_COLOR = '--color-series-2';

const FIX_STYLE = { token: '--color-accent', weight: 1, opacity: 0.35, fillOpacity: 0.05 };
const ESTIMATE_STYLE = { token: ESTIMATE_COLOR, weight: 1.5, opacity: 0.85, fillOpacity: 0.07 };

/** A smaller circle is hidden by its marker, or is a speck beside its cluster. */
const MIN_RADIUS_PX = 10;

/** The canvas works out every dash, even those far out of view. */
const MAX_DASHED_RADIUS_PX = 2000;
const EQUATOR_M_PER_PX = 156_543;

/** Circles within which devices are likely to be. */
export class AccuracyLayer extends ItemLayer<Uncertainty, Circle> {
  override getEvents(): Record<string, LeafletEventHandlerFn> {
    return { zoomend: this.repaint, resize: this.repaint };
  }

  protected create({ lat, lon, accuracyM }: Uncertainty): Circle {
    return new Circle([lat, lon], { radius: accuracyM, interactive: false });
  }

  protected paint(circle: Circle, { lat, lon, accuracyM, estimated }: Uncertainty): void {
    const metresPerPx =
      (EQUATOR_M_PER_PX * Math.cos((lat * Math.PI) / 180)) / 2 ** (this._map?.getZoom() ?? 0);
    const visible = accuracyM >= MIN_RADIUS_PX * metresPerPx;
    // A region that is wider than the map would only tint all of it.
    const fill = visible && 2 * accuracyM <= (this._map?.getSize().x ?? 0) * metresPerPx;
    const dashed = estimated && accuracyM <= MAX_DASHED_RADIUS_PX * metresPerPx;
    const { token, ...style } = estimated ? ESTIMATE_STYLE : FIX_STYLE;
    circle
      .setLatLng([lat, lon])
      .setRadius(accuracyM)
      .setStyle({
        ...style,
        color: colorOf(token),
        dashArray: dashed ? '6 5' : undefined,
        stroke: visible,
        fill,
      });
  }
}
