import { DivIcon, type DivIconOptions, type Map as LeafletMap, Marker } from 'leaflet';
import { html, render, svg } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { WindPoint, WindView } from '../../../../runtime/model/api/weather.js';
import { formatSpeed, t } from '../../../i18n/index.js';
import { lonNear } from '../geo.js';
import { ItemLayer } from './item-layer.js';

type Arrow = WindPoint & { id: string };

const PANE = 'wind';
/** Above lines, and below the markers of devices. */
const PANE_Z_INDEX = '450';
const CREDIT = '<a href="https://open-meteo.com/" target="_blank" rel="noreferrer">Open-Meteo.com</a>';
/** Below this the air has no direction worth drawing. */
const CALM_MPS = 0.3;
/** A little more than from the middle of the gateway's smallest cell to its corner. */
const SAME_WIND_M = 2000;
const LABEL_STYLE = {
  display: 'grid',
  justifyItems: 'center',
  color: 'var(--color-text-primary)',
  font: '600 11px var(--font-sans)',
  whiteSpace: 'nowrap',
  filter: 'drop-shadow(0 0 1px var(--color-bg-surface)) drop-shadow(0 0 1px var(--color-bg-surface))',
};

/** Arrows that fly with the wind, each with its speed. */
export class WindLayer extends ItemLayer<Arrow, Marker> {
  /** The part of the world that is on screen, while the layer is on a map. */
  get view(): WindView | undefined {
    const bounds = (this._map as LeafletMap | null)?.getBounds();
    return (
      bounds && {
        south: bounds.getSouth(),
        west: bounds.getWest(),
        north: bounds.getNorth(),
        east: bounds.getEast(),
      }
    );
  }

  /** `onMove` is called whenever the map has moved. */
  constructor(private readonly onMove: () => void) {
    super();
  }

  override getAttribution(): string {
    return CREDIT;
  }

  override getEvents(): Record<string, () => void> {
    return { moveend: this.onMove };
  }

  override onAdd(map: LeafletMap): this {
    (map.getPane(PANE) ?? map.createPane(PANE)).style.zIndex = PANE_Z_INDEX;
    return super.onAdd(map);
  }

  /** A view that is too close to hold a point gets the nearest, drawn above its middle. */
  showPoints(points: readonly WindPoint[]): void {
    if (!this._map) return;
    const [bounds, centre] = [this._map.getBounds(), this._map.getCenter()];
    const arrows = points.map((point) => ({
      ...point,
      id: `${point.lat},${point.lon}`,
      lon: lonNear(point.lon, centre.lng),
    }));
    if (arrows.some(({ lat, lon }) => bounds.contains([lat, lon]))) return this.show(arrows);
    const distanceTo = ({ lat, lon }: Arrow): number => centre.distanceTo([lat, lon]);
    const [nearest] = arrows
      .filter((arrow) => distanceTo(arrow) < SAME_WIND_M)
      .sort((a, b) => distanceTo(a) - distanceTo(b));
    this.show(nearest ? [{ ...nearest, lat: (centre.lat + bounds.getNorth()) / 2, lon: centre.lng }] : []);
  }

  protected create({ lat, lon }: Arrow): Marker {
    const icon = new DivIcon({
      html: document.createElement('div'),
      className: 'wind-arrow',
      iconSize: [64, 44],
      iconAnchor: [32, 14],
    });
    return new Marker([lat, lon], { icon, pane: PANE, interactive: false, keyboard: false });
  }

  protected paint(marker: Marker, { lat, lon, speedMps, fromDeg }: Arrow): void {
    const speed = formatSpeed(speedMps);
    const shape =
      speedMps < CALM_MPS
        ? svg`<circle r="4" />`
        : svg`<path d="M0-11V11M-5 5l5 6 5-6" transform="rotate(${fromDeg})" />`;
    render(
      html`<div
        role="img"
        aria-label=${t('weather.windFrom', { speed, degrees: Math.round(fromDeg) })}
        style=${styleMap(LABEL_STYLE)}
      >
        <svg
          viewBox="-14 -14 28 28"
          width="28"
          height="28"
          fill="none"
          stroke="currentColor"
          stroke-width="2"
          stroke-linecap="round"
          stroke-linejoin="round"
        >
          ${shape}
        </svg>
        ${speed}
      </div>`,
      (marker.setLatLng([lat, lon]).getIcon().options as DivIconOptions).html as HTMLElement,
    );
  }
}
