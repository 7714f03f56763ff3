import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { baseStyles, now, renderEvery } from '../../../components/index.js';
import type { Basemap } from '../../../components/map/base/basemap.js';
import type { LatLon } from '../../../components/map/geo.js';
import { NodeLayer } from '../../../components/map/layers/node-layer.js';
import { floatingStyles } from '../../../components/map/map-styles.js';
import { type MapView, NEIGHBOURHOOD_ZOOM } from '../../../components/map/map.js';
import { SECOND, t } from '../../../i18n/index.js';
import { NO_PICTURE } from '../../store/visit/index.js';
import { Framing } from '../map/framing.js';
import '../map/layer-panel.js';
import '../map/map-search.js';
import { peersOverlay } from '../map/mesh/peers.js';
import { routesOverlay } from '../map/mesh/routes.js';
import { trafficOverlay } from '../map/mesh/traffic.js';
import { OverlaySet } from '../map/overlay-set.js';
import { PacedElement } from '../map/paced-element.js';
import { pageStyles, PANEL_WIDTH } from '../map/page-styles.js';
import type { Scene } from '../map/scene.js';
import type { Switches } from '../map/switches.js';
import { PublicNodeCard } from './public-node-card.js';
import { sceneOf } from './public-scene.js';

const OVERLAYS = [routesOverlay, trafficOverlay, peersOverlay];

/** The map's own layers, legend and search, over what the public is told. */
@customElement('fs-public-map')
export class PublicMap extends PacedElement {
  static override styles = [
    baseStyles,
    floatingStyles,
    pageStyles,
    css`
      :host fs-map {
        --map-inset-bottom: 0px;
      }
    `,
  ];

  @property({ attribute: false }) picture = NO_PICTURE;
  @property({ attribute: false }) basemap: Basemap = { kind: 'outline' };
  /** Where the site offers one, it takes the place of `basemap` until the visitor switches it off. */
  @property({ attribute: false }) onlineBasemap?: Basemap;
  @property({ type: Boolean }) panelOpen = false;

  @state() private switchedOff: ReadonlySet<string> = new Set();
  @state() private mutedNetworks: ReadonlySet<string> = new Set();
  @state() private selected?: string;
  @query('fs-map') private readonly map!: MapView;

  private readonly overlays = new OverlaySet(this, OVERLAYS);
  private readonly card = new PublicNodeCard();
  private readonly nodes = new NodeLayer((entity) => Object.assign(this.card, { entity }));
  private scene!: Scene;
  private readonly framing = new Framing(this);

  constructor() {
    super();
    renderEvery(this, 5 * SECOND);
    this.nodes.onSelect = (id) => (this.selected = id);
    this.card.addEventListener('close', () => this.map.leaflet?.closePopup());
  }

  private get switches(): Switches {
    const ids = [...OVERLAYS.map(({ id }) => id), 'labels', ...(this.onlineBasemap ? ['online'] : [])];
    return Object.fromEntries(ids.map((id) => [id, !this.switchedOff.has(id)]));
  }

  protected override willUpdate(): void {
    this.scene = this.card.scene = {
      ...sceneOf(this.picture, now(), this.mutedNetworks),
      selected: this.selected,
    };
    this.overlays.update(this.scene, this.switches, true);
    this.nodes.show([...this.scene.nodes.values()]);
    this.nodes.showLabels(this.switches.labels!);
  }

  protected override updated(): void {
    void this.map.updateComplete.then(() =>
      this.framing.follow(this.map, this.scene.nodes, (nodes) => this.fit(nodes)),
    );
  }

  private fit(places: readonly LatLon[]): void {
    if (this.isConnected) this.map.fit(places, this.panelOpen ? PANEL_WIDTH : 0, NEIGHBOURHOOD_ZOOM);
  }

  private renderPanel(): TemplateResult {
    const flipped = (set: ReadonlySet<string>, item: string): Set<string> =>
      new Set(set.has(item) ? [...set].filter((other) => other !== item) : [...set, item]);
    return html`<fs-layer-panel
      class="floating"
      role="region"
      aria-label=${t('map.legend')}
      .scene=${this.scene}
      .switches=${this.switches}
      .overlays=${this.overlays.states}
      .networks=${[...new Set([...this.picture.nodes.values()].map(({ namespace }) => namespace))].sort()}
      .mutedNetworks=${this.mutedNetworks}
      @flip=${({ detail }: CustomEvent<string>) => (this.switchedOff = flipped(this.switchedOff, detail))}
      @network=${({ detail }: CustomEvent<string>) => (this.mutedNetworks = flipped(this.mutedNetworks, detail))}
    ></fs-layer-panel>`;
  }

  private renderEmpty(): TemplateResult {
    if (this.picture === NO_PICTURE) return html`<fs-spinner class="centre"></fs-spinner>`;
    return html`<fs-empty-state
      class="centre floating"
      icon="mast"
      heading=${t('publicView.empty')}
      description=${t('publicView.emptyHint')}
    ></fs-empty-state>`;
  }

  override render(): TemplateResult {
    return html`
      <fs-map
        .layers=${[...this.overlays.layers, this.nodes]}
        .basemap=${this.switches.online ? this.onlineBasemap : this.basemap}
      >
        <fs-button
          variant="ghost"
          icon="frame"
          label=${t('map.showAll')}
          @click=${() => this.fit([...this.scene.nodes.values()])}
        ></fs-button>
      </fs-map>
      <fs-map-search
        .among=${[...this.picture.nodes.values()].filter(({ id }) => this.scene.nodes.has(id)).map((node) => ({ ...node, position: node }))}
        @choose=${({ detail }: CustomEvent<string>) => this.nodes.reveal(detail)}
      ></fs-map-search>
      <fs-button
        class="toggle"
        icon=${this.panelOpen ? 'close' : 'layers'}
        label=${t(this.panelOpen ? 'map.hideLegend' : 'map.legend')}
        @click=${() => (this.panelOpen = !this.panelOpen)}
      ></fs-button>
      ${this.panelOpen ? this.renderPanel() : nothing}
      ${this.picture.nodes.size === 0 ? this.renderEmpty() : nothing}
    `;
  }
}
