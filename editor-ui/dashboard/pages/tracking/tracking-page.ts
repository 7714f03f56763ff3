import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, now, runEvery } from '../../../components/index.js';
import { withoutStrays } from '../../../components/map/geo.js';
import { NodeLayer } from '../../../components/map/layers/node-layer.js';
import '../../../components/map/map.js';
import type { MapView } from '../../../components/map/map.js';
import { cornersOfPlan, isNearPlan } from '../../../components/map/plan-geometry.js';
import { splitStyles } from '../../../components/map/split-styles.js';
import { MINUTE, SECOND, t } from '../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../router.js';
import { deviceName, findDevice, useDevices } from '../../store/devices/index.js';
import { useFloorPlans } from '../../store/floor-plans/index.js';
import { siteBasemap } from '../../store/map/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useStatus } from '../../store/status/index.js';
import { type TrackingSite, useTracking } from '../../store/tracking/index.js';
import { estimatesOverlay } from '../map/overlays/estimates.js';
import { floorPlansOverlay } from '../map/overlays/floor-plans.js';
import { trailsOverlay } from '../map/overlays/trails.js';
import { loadSwitches } from '../map/switches.js';
import { buildScene, type Scene } from '../map/scene.js';
import { Timeline } from '../map/timeline.js';
import './advice/advice-panel.js';
import './floor-plan/floor-plan-panel.js';
import './survey/survey-panel.js';
import './targets/targets-panel.js';

const PANELS = ['targets', 'plan', 'survey', 'advice'] as const;
type Panel = (typeof PANELS)[number];

const POLL_MS = 3 * SECOND;
const TRAIL_MS = 15 * MINUTE;

/** `panel` picks the tab, `site=<a receiver's id>` the site, and `target=<id>` the selected estimate. */
@customElement('fs-tracking-page')
export class TrackingPage extends LitElement {
  static override styles = [
    baseStyles,
    splitStyles,
    css`
      :host {
        --panel-min-width: 370px;
      }
      header {
        justify-content: space-between;
        padding: var(--space-3) var(--space-4) 0;
      }
      h1 {
        font-size: 20px;
      }
      fs-select {
        max-width: 60%;
      }
      fs-tabs {
        --space-page: var(--space-4);
      }
      fs-load-error {
        margin: var(--space-3) var(--space-4) 0;
      }
      [role='tabpanel'] {
        position: relative;
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
        overflow-y: auto;
      }
      @container (max-width: 680px) {
        /* A phone needs the room for the panel. */
        header:not(:has(fs-select)) {
          position: absolute;
          clip-path: inset(50%);
        }
      }
    `,
  ];

  /** Set once its Leaflet map exists, which the panels rely on. */
  @state() private view?: MapView;
  @query('fs-map') private readonly map!: MapView;

  private readonly tracking = useTracking(this);
  private readonly plans = useFloorPlans(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly timeline = new Timeline(this);
  private readonly overlays = [floorPlansOverlay, trailsOverlay, estimatesOverlay].map((overlay) =>
    overlay.create(this),
  );
  // Two layers, so that a target beside a receiver does not vanish into a cluster with it.
  private readonly receivers = new NodeLayer();
  private readonly targets = new NodeLayer();
  private readonly online = loadSwitches().online;
  private scene!: Scene;
  private framed?: 'site' | 'anything';

  constructor() {
    super();
    this.timeline.spanMs = TRAIL_MS;
    this.targets.onSelect = (target) => replaceQuery({ target });
    runEvery(this, POLL_MS, () => this.tracking.state.loading || void this.tracking.refresh());
  }

  private get panel(): Panel {
    return PANELS.find((name) => name === this.place.param('panel')) ?? 'targets';
  }

  private get sites(): TrackingSite[] {
    return this.tracking.state.status?.sites ?? [];
  }

  /** Found by any of its receivers, since a site's own id may change. */
  private get site(): TrackingSite | undefined {
    const wanted =
      this.place.param('site') || this.scene.nodes.get(this.place.param('target'))?.fix.receivers?.[0];
    return this.sites.find(({ receivers }) => receivers.some(({ id }) => id === wanted)) ?? this.sites[0];
  }

  private get shownDevices(): Entity[] {
    const receivers = new Set([
      ...this.sites.flatMap((site) => site.receivers.map(({ id }) => id)),
      ...this.plans.state.plans.flatMap((plan) => plan.receivers),
    ]);
    // On the other tabs they would cover what the panel draws, and catch its clicks.
    const withTargets = this.panel === 'targets';
    return Object.values(this.devices.state.byId).filter(
      ({ id, position }) => receivers.has(id) || (withTargets && position?.method === 'estimate'),
    );
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.tracking.refresh();
  }

  protected override willUpdate(): void {
    const { history, spanMs } = this.timeline;
    const selected = this.place.param('target');
    this.scene = buildScene({ devices: this.shownDevices, history, spanMs, now: now(), selected });
    const nodes = [...this.scene.nodes.values()];
    // There the panel draws them, as handles.
    const movable = this.panel === 'plan' && may(this.session.state, 'operator');
    this.receivers.show(movable ? [] : nodes.filter(({ estimated }) => !estimated));
    this.targets.show(nodes.filter(({ estimated }) => estimated));
    for (const overlay of this.overlays) overlay.update(this.scene);
  }

  protected override firstUpdated(): void {
    void this.map.updateComplete.then(() => (this.view = this.map));
  }

  protected override updated(): void {
    const ready =
      this.view && this.devices.state.ready && this.plans.state.ready && this.tracking.state.status;
    // A site that appears later is framed too, unless the user is busy placing its receivers.
    const due = !this.framed || (this.framed === 'anything' && this.site && this.panel === 'targets');
    if (!ready || !due) return;
    this.framed = this.site ? 'site' : 'anything';
    this.frame();
  }

  /** The site with the plans that it stands on; failing that, whatever hints at where the user is. */
  private frame(): void {
    // The status may be a poll behind a receiver that has just been moved.
    const receivers =
      this.site?.receivers.map((each) => findDevice(this.devices.state, each.id)?.position ?? each) ?? [];
    const plans = this.plans.state.plans.filter((plan, index) =>
      this.site ? receivers.some((receiver) => isNearPlan(plan, receiver)) : index === 0,
    );
    const points = [...receivers, ...plans.flatMap(cornersOfPlan)];
    const others = Object.values(this.devices.state.byId).flatMap(({ position }) => position ?? []);
    this.map.fit(points.length > 0 ? points : withoutStrays(others));
  }

  private chooseSite({ detail: site }: CustomEvent<string>): void {
    replaceQuery({ site, target: undefined });
    this.frame();
  }

  private renderSiteChooser(): TemplateResult {
    const options = this.sites.map(({ id, receivers }) => ({
      value: id,
      label: t('tracking.siteName', { name: deviceName(this.devices.state, id), count: receivers.length }),
    }));
    return html`<fs-select
      compact
      label=${t('tracking.site')}
      .options=${options}
      .value=${this.site!.id}
      @change=${this.chooseSite}
    ></fs-select>`;
  }

  private renderPanel(view: MapView): TemplateResult {
    const { site } = this;
    switch (this.panel) {
      case 'targets':
        return html`<fs-targets-panel .view=${view} .site=${site}></fs-targets-panel>`;
      case 'plan':
        return html`<fs-floor-plan-panel .view=${view} .site=${site}></fs-floor-plan-panel>`;
      case 'survey':
        return html`<fs-survey-panel .view=${view} .site=${site}></fs-survey-panel>`;
      case 'advice':
        return html`<fs-advice-panel .view=${view} .site=${site}></fs-advice-panel>`;
    }
  }

  override render(): TemplateResult {
    const { view, panel } = this;
    const { error } = this.tracking.state;
    return html`<div class="layout">
      <div class="stage">
        <fs-map
          .layers=${[...this.overlays.map(({ layer }) => layer), this.receivers, this.targets]}
          .basemap=${siteBasemap(this.status.state.site, this.online)}
          @map-click=${() => panel === 'targets' && replaceQuery({ target: undefined, site: this.site?.id })}
        >
          <fs-button
            variant="ghost"
            icon="frame"
            label=${t('tracking.showSite')}
            @click=${this.frame}
          ></fs-button>
        </fs-map>
      </div>
      <div class="panel">
        <header class="row">
          <h1>${t('tracking.title')}</h1>
          ${this.sites.length > 1 ? this.renderSiteChooser() : nothing}
        </header>
        <fs-tabs
          label=${t('tracking.title')}
          .options=${PANELS.map((value) => ({ value, label: t(`tracking.tab.${value}`) }))}
          .value=${panel}
          @change=${({ detail }: CustomEvent<Panel>) => replaceQuery({ panel: detail })}
        ></fs-tabs>
        ${error ? html`<fs-load-error message=${error} @retry=${() => this.tracking.refresh()}></fs-load-error>` : nothing}
        <div role="tabpanel" aria-label=${t(`tracking.tab.${panel}`)}>
          ${view ? this.renderPanel(view) : nothing}
        </div>
      </div>
    </div>`;
  }
}
