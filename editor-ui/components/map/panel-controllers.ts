import type { Layer } from 'leaflet';
import type { ReactiveControllerHost } from 'lit';
import type { LatLon } from './geo.js';
import type { MapView } from './map.js';

type Panel = ReactiveControllerHost & { view: MapView };

/** Keeps layers on a panel's map for as long as the panel is in the page. */
export function showLayers(panel: Panel, ...layers: Layer[]): void {
  panel.addController({
    hostConnected: () => layers.forEach((layer) => panel.view.leaflet?.addLayer(layer)),
    hostDisconnected: () => layers.forEach((layer) => layer.remove()),
  });
}

/** While `wanted`, the cursor is a crosshair and clicks on the panel's map go to `onPick`. */
export function pickPlaces(panel: Panel, wanted: () => boolean, onPick: (place: LatLon) => void): void {
  const onClick = (event: Event): void => {
    if (wanted()) onPick((event as CustomEvent<LatLon>).detail);
  };
  let picking = false;
  const point = (now: boolean): void => {
    if (now !== picking) panel.view.style.setProperty('--map-cursor', now ? 'crosshair' : null);
    picking = now;
  };
  panel.addController({
    hostConnected: () => panel.view.addEventListener('map-click', onClick),
    hostUpdated: () => point(wanted()),
    hostDisconnected() {
      panel.view.removeEventListener('map-click', onClick);
      point(false);
    },
  });
}
