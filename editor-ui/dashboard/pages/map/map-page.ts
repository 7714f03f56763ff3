import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { baseStyles, now, renderEvery } from '../../../components/index.js';
import { withoutStrays } from '../../../components/map/geo.js';
import { NodeLayer } from '../../../components/map/layers/node-layer.js';
import { floatingStyles } from '../../../components/map/map-styles.js';
import { type MapView, NEIGHBOURHOOD_ZOOM } from '../../../components/map/map.js';
import { SECOND, t } from '../../../i18n/index.js';
import { deviceHref, hrefTo, navigate, replaceQuery, usePlace } from '../../router.js';
import { findDevice, useDevices } from '../../store/devices/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { useStatus } from '../../store/status/index.js';
import './layer-panel.js';
import './map-search.js';
import { NodeCard } from './node-card.js';
import { OVERLAYS } from './overlays/index.js';
import { buildScene, contributorsTo, isDroneNode, type Scene, type SceneNode } from './scene.js';
import { flipSwitch, loadSwitches } from './switches.js';
import './time-bar.js';
import { Timeline } from './timeline.js';

const PANEL_WIDTH = 256;

/** `#/map?focus=<id>` goes to a device and opens its popup. */
@customElement('fs-map-page')
export class MapPage extends LitElement {
  static override styles = [
    baseStyles,
    floatingStyles,
    css`
      :host {
        --edge: var(--space-3);
        --second-row: calc(var(--edge) + var(--control-height) + var(--space-2));
        --bar-height: calc(var(--control-height-compact) + 18px + var(--edge));
        position: relative;
        height: 100%;
        isolation: isolate;
        container-type: inline-size;
      }
      fs-map {
        height: 100%;
      }
      fs-map ~ * {
        position: absolute;
      }
      fs-map-search {
        z-index: 2;
        top: var(--edge);
        left: var(--edge);
        width: min(320px, 100% - 3 * var(--edge) - var(--control-height));
      }
      .toggle {
        top: var(--edge);
        right: var(--edge);
        border-radius: var(--radius-control);
        box-shadow: var(--shadow-floating);
      }
      fs-layer-panel {
        z-index: 1;
        top: var(--second-row);
        right: var(--edge);
        width: ${PANEL_WIDTH}px;
        /* It ends above the map's three buttons. */
        max-height: calc(100% - var(--second-row) - 3 * var(--control-height) - 4 * var(--edge));
      }
      fs-time-bar {
        z-index: 1;
        inset: auto var(--edge) var(--space-6);
        max-width: 640px;
        margin: 0 auto;
      }
      .notice {
        top: var(--second-row);
        left: var(--edge);
        max-width: min(420px, 100% - 2 * var(--edge));
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
      }
      .centre {
        top: 45%;
        left: 50%;
        translate: -50% -50%;
      }
      fs-empty-state {
        width: min(400px, 100% - 2 * var(--edge));
        padding-block: var(--space-6);
      }
      @container (max-width: 940px) {
        fs-map {
          --map-inset-bottom: var(--bar-height);
        }
        fs-time-bar {
          bottom: var(--edge);
          max-width: none;
        }
      }
    `,
  ];

  @state() private switches = loadSwitches();
  @state() private mutedNetworks: ReadonlySet<string> = new Set();
  @state() private panelOpen = matchMedia('(min-width: 1200px) and (min-height: 720px)').matches;
  @state() private selected?: string;
  @query('fs-map') private readonly map!: MapView;

  private readonly devices = useDevices(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly timeline = new Timeline(this);
  private readonly overlays = OVERLAYS.map((overlay) => ({ id: overlay.id, view: overlay.create(this) }));
  private readonly card = new NodeCard();
  private readonly nodes = new NodeLayer((entity) => Object.assign(this.card, { entity }));
  private scene!: Scene;
  /** The view takes in new devices until the viewer first steers it. */
  private steered = false;
  private framedCount = 0;

  constructor() {
    super();
    // A device turns late without any message.
    renderEvery(this, 5 * SECOND);
    for (const type of ['pointerdown', 'wheel', 'keydown']) {
      this.addEventListener(type, () => (this.steered ||= this.framedCount > 0), {
        capture: true,
        passive: true,
      });
    }
    this.nodes.onSelect = (id) => (this.selected = id);
    this.card.addEventListener('close', () => this.map.leaflet?.closePopup());
  }

  protected override willUpdate(): void {
    const { history, spanMs } = this.timeline;
    const devices = Object.values(this.devices.state.byId);
    this.scene = this.card.scene = buildScene({
      devices,
      history,
      spanMs,
      now: now(),
      mutedNetworks: this.mutedNetworks,
      selected: this.selected,
    });
    this.nodes.show([...this.scene.nodes.values()].filter((node) => !isDroneNode(node)));
    this.nodes.showLabels(this.switches.labels!);
    for (const { id, view } of this.overlays) if (this.switches[id]) view.update(this.scene);
  }

  protected override updated(): void {
    if (!this.devices.state.ready) return;
    void this.map.updateComplete.then(() => {
      this.frame();
      this.followAddress();
    });
  }

  private frame(): void {
    const { nodes } = this.scene;
    const view = this.map.leaflet?.getBounds();
    if (this.steered || !view || nodes.size <= this.framedCount) return;
    const bulk = withoutStrays([...nodes.values()]);
    if (this.framedCount === 0 || bulk.some(({ lat, lon }) => !view.contains([lat, lon]))) this.fit(bulk);
    this.framedCount = nodes.size;
  }

  private followAddress(): void {
    const focus = this.place.param('focus');
    if (!focus || !this.isConnected) return;
    // It is an order and not a state: left in the address, it would pull the view back.
    replaceQuery({ focus: undefined });
    this.goTo(focus);
  }

  private fit(nodes: readonly SceneNode[]): void {
    // Closer in, a GPS fix would wander out of view.
    const maxZoom = nodes.some(({ fix }) => fix.method === 'gps') ? NEIGHBOURHOOD_ZOOM : undefined;
    this.map.fit(nodes, this.panelOpen ? PANEL_WIDTH : 0, maxZoom);
  }

  /** A device that is not on the map opens in its drawer instead. */
  private goTo(id: string): void {
    this.steered = true;
    const { drone, position } = findDevice(this.devices.state, id) ?? {};
    if (drone && position) {
      this.selected = id;
      return this.map.fit(
        [position, drone.operator ?? position],
        this.panelOpen ? PANEL_WIDTH : 0,
        NEIGHBOURHOOD_ZOOM,
      );
    }
    const node = this.scene.nodes.get(id);
    if (!node) return navigate(deviceHref(id));
    if (node.estimated) this.fit([node, ...contributorsTo(node, this.scene)]);
    this.nodes.reveal(id);
  }

  private toggleNetwork(namespace: string): void {
    const muted = new Set(this.mutedNetworks);
    if (!muted.delete(namespace)) muted.add(namespace);
    this.mutedNetworks = muted;
  }

  private renderPanel(networks: string[]): TemplateResult {
    return html`<fs-layer-panel
      class="floating"
      role="region"
      aria-label=${t('map.legend')}
      .scene=${this.scene}
      .switches=${this.switches}
      .networks=${networks}
      .mutedNetworks=${this.mutedNetworks}
      @flip=${({ detail }: CustomEvent<string>) => (this.switches = flipSwitch(this.switches, detail))}
      @network=${({ detail }: CustomEvent<string>) => this.toggleNetwork(detail)}
    ></fs-layer-panel>`;
  }

  private renderTimeBar(): TemplateResult {
    const { timeline } = this;
    return html`<fs-time-bar
      class="floating"
      .at=${timeline.at}
      .now=${now()}
      .spanMs=${timeline.spanMs}
      .playing=${timeline.playing}
      @seek=${({ detail }: CustomEvent<number | null>) => timeline.seek(detail)}
      @span=${({ detail }: CustomEvent<number>) => timeline.setSpan(detail)}
      @play=${() => timeline.togglePlay()}
    ></fs-time-bar>`;
  }

  private renderEmpty(): TemplateResult {
    if (!this.devices.state.ready) return html`<fs-spinner class="centre"></fs-spinner>`;
    const anyDevice = Object.keys(this.devices.state.byId).length > 0;
    return html`<fs-empty-state
      class="centre floating"
      icon="pin"
      heading=${t('map.empty')}
      description=${t('map.emptyHint')}
    >
      <fs-button href=${hrefTo(anyDevice ? '/devices' : '/')}
        >${t(anyDevice ? 'map.toDevices' : 'map.connect')}</fs-button
      >
    </fs-empty-state>`;
  }

  private renderNotice(): TemplateResult | typeof nothing {
    const { error, truncated } = this.timeline.history;
    if (error)
      return html`<fs-load-error
        class="notice"
        message=${error}
        @retry=${() => this.timeline.reload()}
      ></fs-load-error>`;
    return truncated
      ? html`<div class="notice"><fs-notice tone="neutral">${t('map.truncated')}</fs-notice></div>`
      : nothing;
  }

  override render(): TemplateResult {
    const placed = Object.values(this.devices.state.byId).filter(
      ({ hidden, position }) => position && !hidden,
    );
    const networks = [
      ...new Set(placed.filter(({ drone }) => !drone).map(({ namespace }) => namespace)),
    ].sort();
    const layers = this.overlays.filter(({ id }) => this.switches[id]).map(({ view }) => view.layer);
    return html`
      <h1 class="visually-hidden">${t('map.title')}</h1>
      <fs-map
        .layers=${[...layers, this.nodes]}
        .basemap=${siteBasemap(this.status.state.site, this.switches.online)}
      >
        <fs-button
          variant="ghost"
          icon="frame"
          label=${t('map.showAll')}
          @click=${() => this.fit([...this.scene.nodes.values()])}
        ></fs-button>
      </fs-map>
      <fs-map-search @choose=${({ detail }: CustomEvent<string>) => this.goTo(detail)}></fs-map-search>
      <fs-button
        class="toggle"
        icon=${this.panelOpen ? 'close' : 'layers'}
        label=${t(this.panelOpen ? 'map.hideLegend' : 'map.legend')}
        @click=${() => (this.panelOpen = !this.panelOpen)}
      ></fs-button>
      ${this.panelOpen ? this.renderPanel(networks) : nothing} ${this.renderNotice()}
      ${placed.length > 0 ? this.renderTimeBar() : this.renderEmpty()}
    `;
  }
}
