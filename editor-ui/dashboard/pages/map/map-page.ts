import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { copyText } from '../../../components/clipboard.js';
import { baseStyles, listenToWindow, now, renderEvery } from '../../../components/index.js';
import { NodeLayer } from '../../../components/map/layers/node-layer.js';
import { floatingStyles } from '../../../components/map/map-styles.js';
import { type MapView, NEIGHBOURHOOD_ZOOM } from '../../../components/map/map.js';
import { currentUnits, SECOND, setUnits, t } from '../../../i18n/index.js';
import { deviceHref, hrefTo, navigate, type QueryChange, replaceQuery, usePlace } from '../../router.js';
import { findDevice, useDevices } from '../../store/devices/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { isMeshNetwork, useLiveMesh } from '../../store/mesh/index.js';
import { showsModule, useHiddenModules } from '../../store/settings/index.js';
import { useStatus } from '../../store/status/index.js';
import { useToasts } from '../../store/toasts/index.js';
import { Framing } from './framing.js';
import './layer-panel.js';
import './map-search.js';
import { NodeCard } from './node-card.js';
import { OverlaySet } from './overlay-set.js';
import { OVERLAYS } from './overlays/index.js';
import { PacedElement } from './paced-element.js';
import { pageStyles, PANEL_WIDTH } from './page-styles.js';
import { buildScene, contributorsTo, isDroneNode, type Scene, type SceneNode } from './scene.js';
import { flipSwitch, loadSwitches, sharedLayers, withSharedLayers } from './switches.js';
import './time-bar.js';
import { Timeline } from './timeline.js';
import { queryOf, VIEW_PARAMETERS, viewOf } from './view-link.js';

/** `#/map?focus=<id>` goes to a device and opens its popup. `view-link.ts` has the other parameters. */
@customElement('fs-map-page')
export class MapPage extends PacedElement {
  static override styles = [baseStyles, floatingStyles, pageStyles];

  @state() private switches = loadSwitches();
  @state() private mutedNetworks: ReadonlySet<string> = new Set();
  @state() private panelOpen = matchMedia('(min-width: 1200px) and (min-height: 720px)').matches;
  @state() private selected?: string;
  @query('fs-map') private readonly map!: MapView;

  private readonly devices = useDevices(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly timeline = new Timeline(this);
  private readonly overlays = new OverlaySet(this, OVERLAYS, showsModule);
  private readonly mesh = useLiveMesh(this, () => this.needsMesh());
  private readonly toasts = useToasts(this);
  private readonly card = new NodeCard();
  private readonly nodes = new NodeLayer((entity) => Object.assign(this.card, { entity }));
  private scene!: Scene;
  /** Every network that has a device with a position, shown or not. */
  private networks: string[] = [];
  private isEmpty = true;
  private readonly framing = new Framing(this);

  constructor() {
    super();
    // A device turns late without any message.
    renderEvery(this, 5 * SECOND);
    useHiddenModules(this);
    // The app is about to build this page anew, and the address carries the view over.
    for (const type of ['language-change', 'units-change'])
      listenToWindow(
        this,
        type,
        () => this.framing.steered && !this.place.param('view') && replaceQuery(this.viewQuery()),
      );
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
      mesh: this.mesh.state,
      meshLinksShown: this.switches.traffic && showsModule('mesh'),
      mutedNetworks: this.mutedNetworks,
      selected: this.selected,
    });
    const placed = devices.filter(({ hidden, position }) => position && !hidden);
    this.isEmpty = placed.length === 0;
    this.networks = [
      ...new Set(placed.filter(({ drone }) => !drone).map(({ namespace }) => namespace)),
    ].sort();
    this.overlays.update(this.scene, this.switches, this.networks.some(isMeshNetwork));
    this.nodes.show([...this.scene.nodes.values()].filter((node) => !isDroneNode(node)));
    this.nodes.showLabels(this.switches.labels!);
  }

  protected override updated(): void {
    if (!this.devices.state.ready) return;
    void this.map.updateComplete.then(() => {
      if (!this.isConnected) return;
      this.followSharedView();
      this.framing.follow(this.map, this.scene.nodes, (nodes) => this.fit(nodes));
      this.followFocus();
    });
  }

  /** With its layers off, the mesh is still asked once which nodes are beyond its boundary. */
  private needsMesh(): boolean {
    return this.overlays.showsAny('mesh') || (!this.mesh.state.outside && this.networks.some(isMeshNetwork));
  }

  private viewQuery(): QueryChange {
    return queryOf({
      camera: { ...this.map.centre, zoom: this.map.leaflet!.getZoom() },
      layers: sharedLayers(this.switches),
      mutedNetworks: [...this.mutedNetworks],
      units: currentUnits(),
      selected: this.selected,
    });
  }

  private async share(): Promise<void> {
    const link = new URL(hrefTo('/map', this.viewQuery()), location.href).href.replaceAll('%2C', ',');
    const copied = await copyText(link);
    this.toasts.show(
      copied ? { tone: 'ok', text: t('map.shared') } : { tone: 'danger', text: t('map.notShared', { link }) },
    );
  }

  private followSharedView(): void {
    if (!VIEW_PARAMETERS.some(this.place.param)) return;
    const { camera, layers, mutedNetworks, units, selected } = viewOf(this.place.param);
    // The page that is built for the other units takes the rest.
    if (units && units !== currentUnits()) return setUnits(units, { save: false });
    replaceQuery(Object.fromEntries(VIEW_PARAMETERS.map((name) => [name, undefined])));
    if (layers) this.switches = withSharedLayers(this.switches, layers);
    if (mutedNetworks) this.mutedNetworks = new Set(mutedNetworks);
    if (camera) {
      this.framing.steered = true;
      this.map.leaflet!.setView([camera.lat, camera.lon], camera.zoom, { animate: false });
    }
    if (selected && camera) this.nodes.open(selected);
    else if (selected) this.goTo(selected);
  }

  private followFocus(): void {
    const focus = this.place.param('focus');
    if (!focus) return;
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
    this.framing.steered = true;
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

  private renderPanel(): TemplateResult {
    return html`<fs-layer-panel
      class="floating"
      role="region"
      aria-label=${t('map.legend')}
      .scene=${this.scene}
      .switches=${this.switches}
      .overlays=${this.overlays.states}
      .networks=${this.networks}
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

  private renderNotices(): TemplateResult {
    const { error, truncated } = this.timeline.history;
    const { notices } = this.overlays;
    if (truncated) notices.push({ tone: 'neutral', text: t('map.truncated') });
    if (this.mesh.state.connection === 'lost') notices.push({ tone: 'warn', text: t('meshMap.lost') });
    return html`<div class="notices">
      ${error ? html`<fs-load-error message=${error} @retry=${() => this.timeline.reload()}></fs-load-error>` : nothing}
      ${notices.map(({ tone, text }) => html`<fs-notice tone=${tone}>${text}</fs-notice>`)}
    </div>`;
  }

  override render(): TemplateResult {
    return html`
      <h1 class="visually-hidden">${t('map.title')}</h1>
      <fs-map
        .layers=${[...this.overlays.layers, this.nodes]}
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
      <fs-button class="share" icon="link" label=${t('map.share')} @click=${this.share}></fs-button>
      <fs-button
        class="toggle"
        icon=${this.panelOpen ? 'close' : 'layers'}
        label=${t(this.panelOpen ? 'map.hideLegend' : 'map.legend')}
        @click=${() => (this.panelOpen = !this.panelOpen)}
      ></fs-button>
      ${this.panelOpen ? this.renderPanel() : nothing} ${this.renderNotices()}
      ${this.isEmpty ? this.renderEmpty() : this.renderTimeBar()}
    `;
  }
}
