import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import { withoutStrays } from '../../../components/map/geo.js';
import { type MapNode, NodeLayer } from '../../../components/map/layers/node-layer.js';
import '../../../components/map/map.js';
import type { MapView } from '../../../components/map/map.js';
import { splitStyles } from '../../../components/map/split-styles.js';
import { t } from '../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../router.js';
import { statusAt, useDevices } from '../../store/devices/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { useStatus } from '../../store/status/index.js';
import './coverage/coverage-tab.js';
import { resolveEnd } from './ends.js';
import './sight/sight-profile.js';
import './sight/sight-tab.js';
import './terrain-drawer.js';

const TABS = ['sight', 'coverage'] as const;
type Tab = (typeof TABS)[number];

/**
 * `view` picks the tab, and `terrain` opens the terrain files. A tab is a side panel: it gets the map as `view`,
 * draws on it with `showLayers`, and takes its clicks with `pickEnds`.
 */
@customElement('fs-planning-page')
export class PlanningPage extends LitElement {
  static override styles = [
    baseStyles,
    splitStyles,
    css`
      :host {
        --panel-min-width: 370px;
      }
      fs-map {
        flex: 1;
        min-height: 0;
      }
      h1 {
        padding: var(--space-3) var(--space-4) 0;
        font-size: 20px;
      }
      .tabs {
        gap: 0;
        padding-right: var(--space-2);
        box-shadow: inset 0 -1px var(--color-border-base);
      }
      fs-tabs {
        --space-page: var(--space-4);
      }
      [role='tabpanel'] {
        position: relative;
        flex: 1;
        min-height: 0;
        overflow-y: auto;
      }
      fs-sight-profile {
        flex: none;
        padding: var(--space-3) var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      @container (max-width: 680px) {
        /* A phone needs the room. There the tab shows the profile. */
        h1 {
          position: absolute;
          clip-path: inset(50%);
        }
        fs-sight-profile {
          display: none;
        }
      }
    `,
  ];

  /** Set once its Leaflet map exists, which the tabs rely on. */
  @state() private view?: MapView;
  @query('fs-map') private readonly map!: MapView;

  private readonly devices = useDevices(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly nodes = new NodeLayer();
  private framed = false;

  constructor() {
    super();
    this.nodes.onSelect = (id) => emit(this.map, 'device-click', id);
  }

  private get tab(): Tab {
    return TABS.find((name) => name === this.place.param('view')) ?? 'sight';
  }

  private get placed(): MapNode[] {
    const time = now();
    return Object.values(this.devices.state.byId).flatMap((device) => {
      const { id, name, namespace, hidden, drone, position } = device;
      if (!position || hidden || drone || position.method === 'estimate') return [];
      return { id, name, namespace, status: statusAt(device, time), lat: position.lat, lon: position.lon };
    });
  }

  protected override willUpdate(): void {
    this.nodes.show(this.placed);
  }

  protected override firstUpdated(): void {
    void this.map.updateComplete.then(() => (this.view = this.map));
  }

  protected override updated(): void {
    if (this.framed || !this.view || !this.devices.state.ready) return;
    this.framed = true;
    this.frame();
  }

  /** Both ends; with one, also the devices that could be the other. */
  private frame(): void {
    const ends = ['from', 'to'].flatMap(
      (name) => resolveEnd(this.devices.state, this.place.param(name)) ?? [],
    );
    this.map.fit(ends.length === 2 ? ends : [...ends, ...withoutStrays(this.placed)]);
  }

  private renderTab(view: MapView): TemplateResult {
    return this.tab === 'sight'
      ? html`<fs-sight-tab .view=${view} @frame=${this.frame}></fs-sight-tab>`
      : html`<fs-coverage-tab .view=${view}></fs-coverage-tab>`;
  }

  override render(): TemplateResult {
    const { view, tab } = this;
    return html`<div class="layout">
        <div class="stage">
          <fs-map .layers=${[this.nodes]} .basemap=${siteBasemap(this.status.state.site)}>
            <fs-button
              variant="ghost"
              icon="frame"
              label=${t('planning.frame')}
              @click=${this.frame}
            ></fs-button>
          </fs-map>
          ${view && tab === 'sight' ? html`<fs-sight-profile .view=${view}></fs-sight-profile>` : nothing}
        </div>
        <div class="panel">
          <h1>${t('planning.title')}</h1>
          <div class="row tabs">
            <fs-tabs
              class="grow"
              label=${t('planning.title')}
              .options=${TABS.map((value) => ({ value, label: t(`planning.tab.${value}`) }))}
              .value=${tab}
              @change=${({ detail }: CustomEvent<Tab>) => replaceQuery({ view: detail })}
            ></fs-tabs>
            <fs-button compact variant="ghost" icon="layers" @click=${() => replaceQuery({ terrain: 'open' })}
              >${t('planning.terrain')}</fs-button
            >
          </div>
          <div role="tabpanel" aria-label=${t(`planning.tab.${tab}`)}>
            ${view ? this.renderTab(view) : nothing}
          </div>
        </div>
      </div>
      ${
        this.place.param('terrain')
          ? html`<fs-terrain-drawer @close=${() => replaceQuery({ terrain: undefined })}></fs-terrain-drawer>`
          : nothing
      }`;
  }
}
