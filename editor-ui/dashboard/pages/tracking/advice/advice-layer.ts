import { DivIcon, LatLngBounds, LayerGroup, type Map as LeafletMap, Marker, SVGOverlay } from 'leaflet';
import type { Advice } from '../../../../../runtime/model/api/advice.js';
import { lonNear } from '../../../../components/map/geo.js';
import { textElement } from '../../../../components/map/text.js';
import { t } from '../../../../i18n/index.js';
import { SHADING_OPACITY } from './scale.js';
import { paintShading } from './shading.js';

const PANE = 'advice';
/** Over a floor plan, and under trails and circles. */
const PANE_Z_INDEX = '390';
const BADGE_PX = 26;

/** Square, unlike a cluster. Inline, since the badge is drawn both in the panel and inside the map, which has styles of its own. */
export const BADGE_STYLE = {
  display: 'grid',
  placeItems: 'center',
  flex: 'none',
  boxSizing: 'border-box',
  width: `${BADGE_PX}px`,
  height: `${BADGE_PX}px`,
  border: '2px solid var(--color-bg-surface)',
  borderRadius: 'var(--radius-small)',
  background: 'var(--color-text-primary)',
  color: 'var(--color-bg-surface)',
  fontSize: 'var(--text-small)',
  fontWeight: '700',
};

/** The shading, and the numbered suggestions. */
export class AdviceLayer extends LayerGroup {
  private advice?: Advice;
  private markers: Marker[] = [];

  show(advice: Advice | undefined): void {
    if (advice === this.advice) return;
    this.advice = advice;
    this.draw();
  }

  pointOut(index: number): void {
    const marker = this.markers[index]!;
    this._map.panInside(marker.getLatLng(), { padding: [3 * BADGE_PX, 3 * BADGE_PX] });
    this.markers.forEach((other) => (other === marker ? other.openTooltip() : other.closeTooltip()));
  }

  override onAdd(map: LeafletMap): this {
    (map.getPane(PANE) ?? map.createPane(PANE)).style.zIndex = PANE_Z_INDEX;
    window.addEventListener('theme-change', this.draw);
    return super.onAdd(map);
  }

  override onRemove(map: LeafletMap): this {
    window.removeEventListener('theme-change', this.draw);
    return super.onRemove(map);
  }

  private readonly draw = (): void => {
    this.clearLayers();
    if (!this.advice) return;
    const { south, west, north, east } = this.advice.grid;
    // Despite its name, this overlay stretches any element.
    const picture = paintShading(this.advice) as unknown as SVGElement;
    const bounds = new LatLngBounds([south, west], [north, east]);
    this.addLayer(new SVGOverlay(picture, bounds, { pane: PANE, opacity: SHADING_OPACITY }));
    this.markers = this.advice.suggestions.map(({ lat, lon }, index) => {
      const badge = textElement(String(index + 1));
      Object.assign(badge.style, BADGE_STYLE);
      const icon = new DivIcon({ html: badge, className: 'suggestion', iconSize: [BADGE_PX, BADGE_PX] });
      return new Marker([lat, lonNear(lon, west)], { icon, keyboard: false, zIndexOffset: 1000 })
        .bindTooltip(textElement(t('advice.suggestion', { number: index + 1 })), {
          direction: 'top',
          offset: [0, -8],
        })
        .addTo(this);
    });
  };
}
