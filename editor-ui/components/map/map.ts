import { Control, LatLngBounds, type Layer, Map as LeafletMap } from 'leaflet';
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { currentLanguage, currentUnits, t } from '../../i18n/index.js';
import '../button.js';
import { emit } from '../events.js';
import { listenToWindow } from '../listen.js';
import '../notice.js';
import { baseStyles } from '../styles.js';
import { type Basemap, createTiles, MAX_ZOOM } from './base/basemap.js';
import { OutlineLayer } from './base/outline-layer.js';
import type { LatLon } from './geo.js';
import { alarmPinStyles } from './layers/alarm-layer.js';
import { droneStyles } from './layers/drone-layer.js';
import { nodeStyles } from './layers/node-icons.js';
import { floatingStyles, leafletStyles } from './map-styles.js';
import { Renderer } from './renderer.js';

/** For what has no size of its own, or is not known to the metre. */
export const NEIGHBOURHOOD_ZOOM = 16;
const ONE_SPOT_M = 2;

/**
 * A map that works offline and follows the theme. It shows any Leaflet layers given as `layers`, and fires
 * `map-click` with a `LatLon`. Its content joins the zoom buttons. `--map-inset-bottom` lifts the controls.
 */
@customElement('fs-map')
export class MapView extends LitElement {
  static override styles = [
    baseStyles,
    leafletStyles,
    floatingStyles,
    nodeStyles,
    alarmPinStyles,
    droneStyles,
    css`
      :host {
        position: relative;
        height: 320px;
        overflow: hidden;
        isolation: isolate;
      }
      .canvas {
        z-index: 0;
        height: 100%;
        cursor: var(--map-cursor, grab);
      }
      .buttons {
        position: absolute;
        right: var(--space-3);
        bottom: calc(var(--map-inset-bottom, 0px) + var(--space-6));
        display: grid;
        border-radius: var(--radius-control);
      }
      fs-notice {
        position: absolute;
        bottom: calc(var(--map-inset-bottom, 0px) + var(--space-8));
        left: var(--space-3);
        max-width: calc(100% - 84px);
      }
    `,
  ];

  @property({ attribute: false }) layers: readonly Layer[] = [];
  @property({ attribute: false, hasChanged: (a, b) => JSON.stringify(a) !== JSON.stringify(b) })
  basemap: Basemap = { kind: 'outline' };
  @property() label = '';

  /** For what layers cannot do, such as a drawing tool. It exists from the first update until removal. */
  leaflet?: LeafletMap;

  @state() private tilesFailed = false;
  @query('.canvas') private readonly container!: HTMLElement;
  private readonly outline = new OutlineLayer();
  private readonly resizes = new ResizeObserver(() => this.onResize());
  private tiles?: Layer;
  private tileRequests = 0;
  private pendingFit?: () => void;

  constructor() {
    super();
    listenToWindow(this, 'theme-change', () => {
      this.outline.redraw();
      if (this.basemap.kind === 'archive') void this.loadTiles();
    });
  }

  get centre(): LatLon {
    const { lat, lng } = this.leaflet!.getCenter().wrap();
    return { lat, lon: lng };
  }

  /** Brings the points into view, as soon as the map has a size. `coveredPx` on the right are kept clear. */
  fit(points: readonly LatLon[], coveredPx = 0, maxZoom = MAX_ZOOM): void {
    const size = this.leaflet?.getSize();
    this.pendingFit = size?.y ? undefined : () => this.fit(points, coveredPx, maxZoom);
    if (!size?.y || points.length === 0) return;
    const [x, y] = [Math.min(100, size.x / 8), Math.min(100, size.y / 6)];
    const bounds = new LatLngBounds(points.map(({ lat, lon }) => [lat, lon]));
    const oneSpot = bounds.getSouthWest().distanceTo(bounds.getNorthEast()) < ONE_SPOT_M;
    this.leaflet!.fitBounds(bounds, {
      paddingTopLeft: [x, y],
      paddingBottomRight: [x + Math.min(coveredPx, size.x / 3), y],
      maxZoom: oneSpot ? NEIGHBOURHOOD_ZOOM : maxZoom,
      animate: false,
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    for (const layer of this.layers) layer.remove();
    this.leaflet?.remove();
    this.leaflet = undefined;
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (!this.isConnected) return;
    const created = !this.leaflet;
    const map = (this.leaflet ??= this.createMap());
    if (created || changed.has('basemap')) void this.loadTiles();
    for (const layer of changed.get('layers') ?? []) if (!this.layers.includes(layer)) map.removeLayer(layer);
    for (const layer of this.layers) map.addLayer(layer);
  }

  private createMap(): LeafletMap {
    const map = new LeafletMap(this.container, {
      center: [28, 10],
      zoom: 2,
      minZoom: 2,
      maxZoom: MAX_ZOOM,
      maxBounds: [
        [-86, -540],
        [86, 540],
      ],
      worldCopyJump: true,
      zoomControl: false,
      renderer: new Renderer({ padding: 0.3, tolerance: 4 }),
      layers: [this.outline],
    });
    map.attributionControl.setPrefix(false);
    const metric = currentUnits() === 'metric';
    map.addControl(new Control.Scale({ metric, imperial: !metric }));
    map.on('click', ({ latlng }) => emit(this, 'map-click', { lat: latlng.lat, lon: latlng.wrap().lng }));
    this.resizes.observe(this);
    return map;
  }

  private onResize(): void {
    this.leaflet?.invalidateSize({ animate: false });
    this.pendingFit?.();
  }

  private async loadTiles(): Promise<void> {
    const request = ++this.tileRequests;
    this.tiles?.remove();
    const tiles = await createTiles(this.basemap, currentLanguage()).catch(() => null);
    if (request !== this.tileRequests || !this.leaflet) return;
    this.tilesFailed = tiles === null;
    this.tiles = tiles
      ?.on('tileerror tileload', ({ type }) => (this.tilesFailed = type === 'tileerror'))
      .addTo(this.leaflet);
  }

  override render(): TemplateResult {
    const failure = t(this.basemap.kind === 'online' ? 'map.onlineFailed' : 'map.archiveFailed');
    return html`
      <div class="canvas" role="application" aria-label=${this.label || t('map.title')}></div>
      <div class="buttons floating">
        <slot></slot>
        <fs-button
          variant="ghost"
          icon="plus"
          label=${t('map.zoomIn')}
          @click=${() => this.leaflet?.zoomIn()}
        ></fs-button>
        <fs-button
          variant="ghost"
          icon="minus"
          label=${t('map.zoomOut')}
          @click=${() => this.leaflet?.zoomOut()}
        ></fs-button>
      </div>
      ${this.tilesFailed ? html`<fs-notice tone="warn">${failure}</fs-notice>` : nothing}
    `;
  }
}
