import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity, Fix } from '../../../../../runtime/model/entity.js';
import { baseStyles, now, renderEvery } from '../../../../components/index.js';
import type { MapView } from '../../../../components/map/map.js';
import { formatDuration, networkLabel, SECOND, t } from '../../../../i18n/index.js';
import { describeEstimate, listNames } from '../../../observations/describe.js';
import { deviceHref, replaceQuery, usePlace } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { type TrackingRun, type TrackingSite, useTracking } from '../../../store/tracking/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { listStyles } from '../list-styles.js';
import './site-state.js';
import './start-form.js';

const MAX_TARGETS_SHOWN = 100;
/** Fewer cannot tell one side of them from the other. */
const ENOUGH_RECEIVERS = 3;

type Target = Entity & { position: Fix };

/** What is tracked, and how well. `track=<device id>` in the address opens the form for that device. */
@customElement('fs-targets-panel')
export class TargetsPanel extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      :host > .stack {
        padding: var(--space-4);
      }
      fs-empty-state {
        padding: var(--space-2) 0;
      }
      .rough {
        color: var(--color-warn);
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @property({ attribute: false }) site?: TrackingSite;
  @state() private starting = false;

  private readonly tracking = useTracking(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);
  private readonly place = usePlace(this);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  private get editable(): boolean {
    return may(this.session.state, 'operator');
  }

  /** Those that another site located are listed there. */
  private get targets(): Target[] {
    const others = this.tracking.state.status!.sites.filter(({ id }) => id !== this.site?.id);
    const elsewhere = new Set(others.flatMap(({ receivers }) => receivers.map(({ id }) => id)));
    return Object.values(this.devices.state.byId)
      .filter((device): device is Target => !device.hidden && device.position?.method === 'estimate')
      .filter(({ position }) => !elsewhere.has(position.receivers?.[0] ?? ''))
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  private select({ id, position: { lat, lon } }: Target): void {
    replaceQuery({ target: id === this.place.param('target') ? undefined : id, site: this.site?.id });
    this.view.leaflet?.panInside([lat, lon], { padding: [60, 60] });
  }

  private closeForm(): void {
    this.starting = false;
    replaceQuery({ track: undefined });
  }

  private renderRun({ id, targets, endsAt }: TrackingRun): TemplateResult {
    const { namespaces = [], tags = [], entities = [] } = targets;
    const names = [
      ...namespaces.map((namespace) => networkLabel(namespace)),
      ...tags.map((tag) => `#${tag}`),
      ...entities.map((entity) => deviceName(this.devices.state, entity)),
    ];
    const leftMs = endsAt && Math.max(0, Math.ceil((endsAt - now()) / SECOND) * SECOND);
    return html`<li class="row">
      <div class="grow">
        <p class="wrap">${listNames(names) || t('tracking.everything')}</p>
        <p class="muted small">
          ${leftMs === undefined ? t('tracking.forGood') : t('tracking.left', { time: formatDuration(leftMs) })}
        </p>
      </div>
      <fs-button compact ?hidden=${!this.editable} @click=${() => succeeded(this.tracking.stop(id))}
        >${t('tracking.stop')}</fs-button
      >
    </li>`;
  }

  private renderTarget(target: Target): TemplateResult {
    const { id, name, position } = target;
    const rough = position.receivers && position.receivers.length < ENOUGH_RECEIVERS;
    return html`<li class="row">
      <button
        class="grow"
        aria-pressed=${id === this.place.param('target')}
        @click=${() => this.select(target)}
      >
        <span class="truncate">${name}</span>
        <span class="muted small numeric"
          >${describeEstimate(position)} · <fs-age .time=${position.time}></fs-age
        ></span>
        ${rough ? html`<span class="small rough">${t('tracking.fewReceivers')}</span>` : nothing}
      </button>
      <fs-button
        variant="ghost"
        compact
        icon="chevron-right"
        label=${t('map.details')}
        href=${deviceHref(id)}
      ></fs-button>
    </li>`;
  }

  private renderTargets(targets: Target[]): TemplateResult {
    const more = targets.length - MAX_TARGETS_SHOWN;
    return html`<section class="stack">
      <h3>${t('tracking.estimates')}</h3>
      <p class="muted small">${t(targets.length > 0 ? 'tracking.radiusHint' : 'tracking.waiting')}</p>
      <ul ?hidden=${targets.length === 0}>
        ${repeat(
          targets.slice(0, MAX_TARGETS_SHOWN),
          ({ id }) => id,
          (target) => this.renderTarget(target),
        )}
      </ul>
      ${more > 0 ? html`<p class="muted">${t('tracking.more', { count: more })}</p>` : nothing}
    </section>`;
  }

  private renderStart(empty: boolean): TemplateResult {
    const device = this.place.param('track');
    if (this.editable && (this.starting || device)) {
      return html`<fs-tracking-start device=${device} @close=${this.closeForm}></fs-tracking-start>`;
    }
    const button = html`<fs-button
      variant="primary"
      icon="plus"
      ?hidden=${!this.editable}
      @click=${() => (this.starting = true)}
      >${t('tracking.start')}</fs-button
    >`;
    if (!empty) return button;
    return html`<fs-empty-state
      icon="target"
      heading=${t('tracking.empty')}
      description=${t('tracking.emptyHint')}
      >${button}</fs-empty-state
    >`;
  }

  override render(): TemplateResult {
    const { status, error } = this.tracking.state;
    if (!status) return html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`;
    const { targets } = this;
    const empty = status.runs.length + targets.length === 0;
    return html`<div class="stack">
      ${status.methods.length === 0 ? html`<fs-notice tone="warn">${t('tracking.noNode')}</fs-notice>` : nothing}
      ${this.renderStart(empty)}
      <section class="stack" ?hidden=${status.runs.length === 0}>
        <h3>${t('tracking.runs')}</h3>
        <ul>
          ${repeat(
            status.runs,
            ({ id }) => id,
            (run) => this.renderRun(run),
          )}
        </ul>
      </section>
      ${empty ? nothing : this.renderTargets(targets)}
      <fs-site-state .site=${this.site}></fs-site-state>
    </div>`;
  }
}
