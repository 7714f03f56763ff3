import type { Marker } from 'leaflet';
import { type Handle, HandleLayer } from '../../../../components/map/layers/handle-layer.js';

const NUMBER_STYLE = {
  color: 'var(--color-text-on-accent)',
  font: '700 10px/14px var(--font-sans)',
  textAlign: 'center',
};

/** Handles whose ids are the numbers of their origins, and show them. */
export class OriginLayer extends HandleLayer {
  protected override paint(marker: Marker, handle: Handle): void {
    super.paint(marker, handle);
    const element = marker.getElement();
    if (!element) return;
    element.textContent = handle.id;
    Object.assign(element.style, NUMBER_STYLE);
  }
}
