import { Polyline } from 'leaflet';
import { colorOf } from '../../palette.js';
import { lonNear } from '../geo.js';
import { ESTIMATE_COLOR } from './accuracy-layer.js';
import { ItemLayer } from './item-layer.js';
import type { Link } from './link-layer.js';

export type Ray = Omit<Link, 'direct' | 'faint'>;

/** Lines from an estimate to the receivers behind it. */
export class RayLayer extends ItemLayer<Ray, Polyline> {
  protected create(): Polyline {
    return new Polyline([], { interactive: false, weight: 1.5, opacity: 0.8 });
  }

  protected paint(line: Polyline, { fromLat, fromLon, toLat, toLon }: Ray): void {
    line.setStyle({ color: colorOf(ESTIMATE_COLOR) }).setLatLngs([
      [fromLat, fromLon],
      [toLat, lonNear(toLon, fromLon)],
    ]);
  }
}
