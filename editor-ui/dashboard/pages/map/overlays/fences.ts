import { Control, DomEvent, type LatLng, LatLngBounds, type Map as LeafletMap } from 'leaflet';
import { html, render, svg } from 'lit';
import { cornersOf } from '../../../../components/map/fence-geometry.js';
import { FENCE_COLOR, FenceLayer } from '../../../../components/map/layers/fence-layer.js';
import { t } from '../../../../i18n/index.js';
import { hrefTo, navigate, replaceQuery, usePlace } from '../../../router.js';
import { useAlarms } from '../../../store/alarms/index.js';
import { breachedFences, useGeofences } from '../../../store/geofences/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { FenceCard } from '../../fences/fence-card.js';
import type { Overlay } from './overlay.js';

/** `#/map?fence=<id>` goes to a fence and opens its card. */
export const fencesOverlay: Overlay = {
  id: 'fences',
  label: 'fences.title',
  group: 'site',
  module: 'fences',
  onByDefault: true,
  symbol: svg`<path d="M3 5l9-3.5 9 4-3 9H5.5z" fill="var(${FENCE_COLOR})" fill-opacity="0.15" stroke="var(${FENCE_COLOR})" stroke-width="1.5" />`,
  create(host) {
    const geofences = useGeofences(host);
    const alarms = useAlarms(host);
    const session = useSession(host);
    const editable = (): boolean => may(session.state, 'operator');
    const place = usePlace(host);
    let map: LeafletMap | undefined;

    function openCard(id: string, at: LatLng): void {
      const { fences, occupants } = geofences.state;
      const card = Object.assign(new FenceCard(), {
        fence: fences.find((fence) => fence.id === id),
        inside: occupants.filter(({ fenceId }) => fenceId === id).length,
        editable: editable(),
      });
      map!.openPopup(card, at, { closeButton: false, minWidth: 264, maxWidth: 264 });
    }

    const control = Object.assign(new Control({ position: 'bottomleft' }), { onAdd: drawButton });
    const layer = new FenceLayer(openCard);
    layer.on('remove', () => {
      control.remove();
      map = undefined;
    });
    layer.on('add', () => {
      map = layer.map;
      if (editable()) control.addTo(map);
      host.requestUpdate();
    });

    function followAddress(): void {
      const id = place.param('fence');
      if (!id || !map || !geofences.state.ready) return;
      replaceQuery({ fence: undefined });
      const fence = geofences.state.fences.find((other) => other.id === id);
      if (!fence) return;
      const bounds = new LatLngBounds(cornersOf(fence).map(({ lat, lon }) => [lat, lon]));
      map.fitBounds(bounds.pad(0.4), { animate: false });
      openCard(id, bounds.getCenter());
    }
    // A frame later, when the page has chosen its own first view.
    host.addController({ hostUpdated: () => requestAnimationFrame(followAddress) });

    return {
      layer,
      update: () =>
        layer.showFences(geofences.state.fences, breachedFences(geofences.state, alarms.state.open)),
    };
  },
};

/** Leads to the drawing tools, with the view as it is here. */
function drawButton(map: LeafletMap): HTMLElement {
  const draw = (): void => {
    const { lat, lng } = map.getCenter().wrap();
    navigate(
      hrefTo('/fences', { edit: 'new', view: [lat.toFixed(6), lng.toFixed(6), map.getZoom()].join() }),
    );
  };
  const element = document.createElement('div');
  render(html`<fs-button icon="fence" label=${t('fences.drawOnMap')} @click=${draw}></fs-button>`, element);
  DomEvent.disableClickPropagation(element);
  return element;
}
