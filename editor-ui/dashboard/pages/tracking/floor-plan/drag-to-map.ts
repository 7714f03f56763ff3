import { type LatLon, lonNear } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';

/**
 * Follows a pointer that went down outside the map. `onMove` gets the place under it, or nothing while it is
 * elsewhere, and `done` when it is let go. HTML's own drag and drop does not work with a finger.
 */
export function dragToMap(
  start: PointerEvent,
  view: MapView,
  onMove: (place: LatLon | undefined, done: boolean) => void,
): void {
  if (start.button !== 0) return;
  const source = start.currentTarget as HTMLElement;
  const drag = new AbortController();
  const follow = (event: PointerEvent): void => {
    const { left, right, top, bottom } = view.getBoundingClientRect();
    const over =
      event.type !== 'pointercancel' &&
      event.x >= left &&
      event.x < right &&
      event.y >= top &&
      event.y < bottom;
    const place = over ? view.leaflet?.mouseEventToLatLng(event) : undefined;
    const done = event.type !== 'pointermove';
    if (done) drag.abort();
    onMove(place && { lat: place.lat, lon: lonNear(place.lng, 0) }, done);
  };
  source.setPointerCapture(start.pointerId);
  for (const type of ['pointermove', 'pointerup', 'pointercancel'] as const)
    source.addEventListener(type, follow, { signal: drag.signal });
}
