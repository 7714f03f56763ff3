import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { baseStyles, runEvery } from '../../../../components/index.js';
import type { LatLon } from '../../../../components/map/geo.js';
import '../../../../components/map/map.js';
import type { MapView } from '../../../../components/map/map.js';
import { splitStyles } from '../../../../components/map/split-styles.js';
import { SECOND, t } from '../../../../i18n/index.js';
import '../../../exports/export-button.js';
import { describeEstimate } from '../../../observations/describe.js';
import { replaceQuery, usePlace } from '../../../router.js';
import { useDevices } from '../../../store/devices/index.js';
import { siteBasemap } from '../../../store/map/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { useStatus } from '../../../store/status/index.js';
import { type Target, useTargets } from '../../../store/targets/index.js';
import { loadSwitches } from '../../map/switches.js';
import { listStyles } from '../../tracking/list-styles.js';
import { statusBadge, targetName } from './describe.js';
import { SearchLayers } from './search-layers.js';
import './target-details.js';
import './target-dialog.js';

const POLL_MS = 2 * SECOND;
const ORDER: Target['status'][] = ['tracking', 'active', 'resolved'];

/** `target=<id>` in the address opens that target. */
@customElement('fs-targets-tab')
export class TargetsTab extends LitElement {
  static override styles = [
    baseStyles,
    splitStyles,
    listStyles,
    css`
      :host {
        --panel-min-width: 370px;
      }
      .panel {
        display: block;
        padding: var(--space-4);
        overflow-y: auto;
      }
    `,
  ];

  @state() private adding = false;
  @state() private wanted = '';
  @query('fs-map') private readonly map!: MapView;

  private readonly targets = useTargets(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  private readonly status = useStatus(this);
  private readonly place = usePlace(this);
  private readonly layers = new SearchLayers();
  private readonly online = loadSwitches().online;
  private extent: LatLon[] = [];
  private framed?: string;

  constructor() {
    super();
    this.layers.estimates.onSelect = (target) => target && replaceQuery({ target });
    runEvery(this, POLL_MS, () => this.targets.state.loading || void this.targets.refresh());
  }

  private get chosen(): Target | undefined {
    return this.targets.state.targets?.find(({ id }) => id === this.place.param('target'));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.targets.refresh();
  }

  protected override willUpdate(): void {
    this.extent = this.layers.show(this.devices.state, this.targets.state.targets ?? [], this.chosen);
  }

  /** The view follows what appears, and stays put while that merely moves. */
  protected override updated(): void {
    const subject = `${this.chosen?.id} ${this.extent.length}`;
    if (subject !== this.framed) void this.map.updateComplete.then(() => this.frame());
    this.framed = subject;
  }

  private frame(): void {
    this.map.fit(this.extent);
  }

  private renderRow(target: Target): TemplateResult {
    const estimate = target.search?.estimate;
    return html`<li class="row">
      <button class="grow" @click=${() => replaceQuery({ target: target.id })}>
        <span class="truncate">${targetName(this.devices.state, target)}</span>
        <span class="muted small truncate">${[target.mac, ...target.tags].join(' · ')}</span>
        ${estimate ? html`<span class="muted small">${describeEstimate(estimate)} · <fs-age .time=${estimate.time}></fs-age></span>` : nothing}
      </button>
      ${statusBadge(target)}
    </li>`;
  }

  private renderList(targets: Target[]): TemplateResult {
    const add = html`<fs-button
      variant="primary"
      icon="plus"
      ?hidden=${!may(this.session.state, 'operator')}
      @click=${() => (this.adding = true)}
      >${t('targets.add')}</fs-button
    >`;
    if (targets.length === 0)
      return html`<fs-empty-state
        icon="target"
        heading=${t('targets.empty')}
        description=${t('targets.emptyHint')}
        >${add}</fs-empty-state
      >`;
    const wanted = this.wanted.trim().toLowerCase();
    const textsOf = (target: Target): string[] => [
      targetName(this.devices.state, target),
      target.mac,
      target.notes,
      ...target.tags,
    ];
    const found = targets
      .filter((target) => textsOf(target).some((text) => text.toLowerCase().includes(wanted)))
      .sort((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status) || b.createdAt - a.createdAt);
    return html`<div class="row">${add}<fs-export-button compact kind="targets"></fs-export-button></div>
      <fs-input
        compact
        type="search"
        label=${t('targets.find')}
        placeholder=${t('targets.find')}
        .value=${this.wanted}
        @change=${({ detail }: CustomEvent<string>) => (this.wanted = detail)}
      ></fs-input>
      ${
        found.length > 0
          ? html`<ul>
              ${found.map((target) => this.renderRow(target))}
            </ul>`
          : html`<p class="muted">${t('targets.noMatch')}</p>`
      }`;
  }

  private renderPanel(): TemplateResult {
    const { targets, error } = this.targets.state;
    if (!targets) return html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`;
    const { chosen } = this;
    return chosen
      ? html`<fs-target-details .target=${chosen}></fs-target-details>`
      : this.renderList(targets);
  }

  override render(): TemplateResult {
    const { error } = this.targets.state;
    return html`<div class="layout">
        <div class="stage">
          <fs-map .layers=${this.layers.all} .basemap=${siteBasemap(this.status.state.site, this.online)}>
            <fs-button
              variant="ghost"
              icon="frame"
              label=${t('tracking.showSite')}
              @click=${this.frame}
            ></fs-button>
          </fs-map>
        </div>
        <div class="panel">
          <div class="stack">
            ${error ? html`<fs-load-error message=${error} @retry=${() => this.targets.refresh()}></fs-load-error>` : nothing}
            ${this.renderPanel()}
          </div>
        </div>
      </div>
      ${this.adding ? html`<fs-target-dialog @close=${() => (this.adding = false)}></fs-target-dialog>` : nothing}`;
  }
}
