import { type LatLon, withoutStrays } from '../../../components/map/geo.js';
import type { MapView } from '../../../components/map/map.js';

/** Lets a map's view take in new nodes until the viewer first steers it. */
export class Framing {
  steered = false;
  private framedCount = 0;

  constructor(host: HTMLElement) {
    for (const type of ['pointerdown', 'wheel', 'keydown']) {
      host.addEventListener(type, () => (this.steered ||= this.framedCount > 0), {
        capture: true,
        passive: true,
      });
    }
  }

  /** Calls `fit` if the view should move. */
  follow<Node extends LatLon>(
    map: MapView,
    nodes: ReadonlyMap<string, Node>,
    fit: (nodes: readonly Node[]) => void,
  ): void {
    const view = map.leaflet?.getBounds();
    if (this.steered || !view || nodes.size <= this.framedCount) return;
    const bulk = withoutStrays([...nodes.values()]);
    if (this.framedCount === 0 || bulk.some(({ lat, lon }) => !view.contains([lat, lon]))) fit(bulk);
    this.framedCount = nodes.size;
  }
}
