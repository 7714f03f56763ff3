import { LatLng, Polyline } from 'leaflet';
import { colorOf } from '../../palette.js';
import { unwrap } from '../geo.js';
import { textElement } from '../text.js';
import { ItemLayer } from './item-layer.js';

export type TrailPoint = [time: number, lat: number, lon: number];

export interface Trail {
  id: string;
  name: string;
  /** Oldest first. */
  points: readonly TrailPoint[];
  /** Estimates wander, so their trail is drawn lightly. */
  estimated?: boolean;
}

export const TRAIL_COLOR = '--color-map-trail';

/** The paths along which devices moved. */
export class TrailLayer extends ItemLayer<Trail, Polyline> {
  protected create({ id }: Trail): Polyline {
    const name = (): HTMLElement => textElement(this.find(id)?.item.name ?? '');
    return new Polyline([]).bindTooltip(name, { sticky: true });
  }

  protected paint(line: Polyline, { points, estimated }: Trail): void {
    // Unwrapped from the newest point, so that the line ends at the marker.
    const path = unwrap(points.map(([, lat, lon]) => ({ lat, lon })).reverse());
    line.setLatLngs(path.map(({ lat, lon }) => new LatLng(lat, lon)));
    line.setStyle({
      color: colorOf(TRAIL_COLOR),
      weight: estimated ? 1.5 : 3,
      opacity: estimated ? 0.5 : 0.7,
    });
  }
}
