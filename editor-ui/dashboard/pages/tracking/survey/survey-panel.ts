import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CalibrationStatus, SurveyFit, SurveyPart } from '../../../../../runtime/model/api/survey.js';
import { panelStyles } from '../../../../components/fences/panel-styles.js';
import { baseStyles, now, runEvery } from '../../../../components/index.js';
import type { LatLon } from '../../../../components/map/geo.js';
import type { MapView } from '../../../../components/map/map.js';
import { formatDateTime, SECOND, t } from '../../../../i18n/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { useSurvey } from '../../../store/survey/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import './add-part.js';
import { describeCounts, isRecording, isUnheard, type Point } from './describe.js';
import './fit-report.js';
import './part-list.js';
import { SurveyLayer } from './survey-layer.js';

const REFRESH_MS = 10 * SECOND;

function renderCountdown(point: Point): TemplateResult {
  const total = point.to - point.from;
  const leftMs = Math.max(0, Math.min(total, point.to - now()));
  const seconds = Math.ceil(leftMs / SECOND);
  return html`<div class="countdown numeric" role="timer">
    <strong>${seconds > 0 ? t('survey.holdStill', { seconds }) : t('survey.saving')}</strong>
    <fs-meter .total=${total} .parts=${[{ value: total - leftMs, tone: 'accent' }]}></fs-meter>
    <p class="muted small">${point.signals > 0 ? describeCounts(point) : t('survey.notHeardYet')}</p>
  </div>`;
}

/** The Calibration tab: the survey and its parts, or one fit. */
@customElement('fs-survey-panel')
export class SurveyPanel extends LitElement {
  static override styles = [
    baseStyles,
    panelStyles,
    css`
      .body {
        padding-top: var(--space-3);
      }
      .in-use,
      .countdown {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
      }
      .in-use {
        padding: var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      fs-survey-parts {
        margin-top: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) view!: MapView;
  @state() private showing?: keyof CalibrationStatus;
  @state() private chosen?: LatLon;
  @state() private busy = false;
  @state() private error = '';
  @state() private removing = false;
  private readonly session = useSession(this);
  private readonly survey = useSurvey(this);
  private readonly layer = new SurveyLayer();

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => void this.survey.load());
    runEvery(this, SECOND, () => {
      const { parts, loading } = this.survey.state;
      if (!parts.some(isRecording)) return;
      this.requestUpdate();
      if (!loading) void this.survey.loadParts();
    });
  }

  private get editable(): boolean {
    return may(this.session.state, 'operator');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.survey.load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.layer.remove();
  }

  protected override updated(): void {
    if (this.isConnected) this.view.leaflet?.addLayer(this.layer);
    this.layer.showSurvey(this.survey.state.parts, this.chosen);
  }

  private async fit(): Promise<void> {
    this.busy = true;
    this.error = await this.survey.fit().then(() => '', messageOf);
    if (!this.error) this.showing = 'proposed';
    this.busy = false;
  }

  private async apply({ id }: SurveyFit): Promise<void> {
    this.busy = true;
    if (await succeeded(this.survey.apply(id))) this.showing = undefined;
    this.busy = false;
  }

  private removeCalibration(): void {
    this.removing = false;
    void succeeded(this.survey.removeCalibration());
  }

  private onAdded({ detail: part }: CustomEvent<SurveyPart>): void {
    this.error = '';
    if (part.kind !== 'point') this.view.fit(part.places);
  }

  private renderInUse({ fit, appliedAt, by }: NonNullable<CalibrationStatus['inUse']>): TemplateResult {
    const moved = fit.receivers.filter(({ movedM }) => movedM).length;
    return html`<div class="in-use">
      <div>
        <h3>${t('survey.inUse')}</h3>
        <p class="muted small wrap">
          ${t('survey.appliedBy', { time: formatDateTime(appliedAt), user: by })}
        </p>
      </div>
      ${moved > 0 ? html`<fs-notice tone="warn">${t('survey.someMoved', { count: moved })}</fs-notice>` : nothing}
      <div class="row">
        <fs-button compact @click=${() => (this.showing = 'inUse')}>${t('survey.details')}</fs-button>
        <fs-button compact ?hidden=${!this.editable} @click=${() => (this.removing = true)}
          >${t('survey.stopUsing')}</fs-button
        >
      </div>
    </div>`;
  }

  private renderFit(fit: SurveyFit): TemplateResult {
    const proposed = this.showing === 'proposed';
    return html`
      <header class="row">
        <fs-button
          variant="ghost"
          compact
          icon="arrow-left"
          label=${t('survey.back')}
          @click=${() => (this.showing = undefined)}
        ></fs-button>
        <h2>${t(proposed ? 'survey.proposed' : 'survey.inUse')}</h2>
      </header>
      <div class="body"><fs-survey-fit .fit=${fit}></fs-survey-fit></div>
      <footer ?hidden=${!proposed || !this.editable}>
        <div class="row">
          <p class="grow muted small">${t('survey.notApplied')}</p>
          <fs-button variant="primary" ?busy=${this.busy} @click=${() => this.apply(fit)}
            >${t('survey.apply')}</fs-button
          >
        </div>
      </footer>
    `;
  }

  private renderFooter(): TemplateResult | typeof nothing {
    const { parts, calibration } = this.survey.state;
    const recording = parts.filter(isRecording);
    if (recording.length > 0) return html`<footer>${recording.map(renderCountdown)}</footer>`;
    const canFit = this.editable && parts.some(({ signals }) => signals > 0);
    // The list says so too, but on a phone it is out of sight.
    const lastUnheard = this.editable && parts.slice(-1).some(isUnheard);
    if (!canFit && !calibration.proposed && !lastUnheard) return nothing;
    return html`<footer>
      ${lastUnheard ? html`<fs-notice tone="warn">${t('survey.lastUnheard')}</fs-notice>` : nothing}
      ${this.error ? html`<fs-notice>${this.error}</fs-notice>` : nothing}
      <div class="row" ?hidden=${!canFit && !calibration.proposed}>
        <fs-button ?hidden=${!calibration.proposed} @click=${() => (this.showing = 'proposed')}
          >${t('survey.lastFit')}</fs-button
        >
        <fs-button variant="primary" ?hidden=${!canFit} ?busy=${this.busy} @click=${this.fit}
          >${t('survey.fit')}</fs-button
        >
      </div>
    </footer>`;
  }

  /** It is hidden rather than removed behind a fit, so that the form keeps its tag. */
  private renderSurvey(hidden: boolean): TemplateResult {
    const { parts, calibration, error, ready } = this.survey.state;
    const { inUse } = calibration;
    const form = html`<fs-survey-add
      .view=${this.view}
      ?hidden=${hidden}
      @choose-place=${({ detail }: CustomEvent<LatLon | null>) => (this.chosen = detail ?? undefined)}
      @added=${this.onAdded}
    ></fs-survey-add>`;
    const list = html`<div>
      <h3>${t('survey.parts')}</h3>
      ${parts.length === 0 ? html`<p class="muted">${t('survey.empty')}</p>` : nothing}
      <fs-survey-parts
        ?editable=${this.editable}
        @frame=${({ detail }: CustomEvent<LatLon[]>) => this.view.fit(detail)}
      ></fs-survey-parts>
    </div>`;
    const summary = inUse ? this.renderInUse(inUse) : html`<p class="muted">${t('survey.intro')}</p>`;
    return html`<div class="body stack" ?hidden=${hidden}>
      ${error ? html`<fs-load-error message=${error} @retry=${() => this.survey.load()}></fs-load-error>` : nothing}
      ${ready ? [summary, this.editable ? form : nothing, list] : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
    </div>`;
  }

  override render(): TemplateResult {
    const { proposed, inUse } = this.survey.state.calibration;
    const fit = this.showing && { proposed, inUse: inUse?.fit }[this.showing];
    return html`${this.renderSurvey(Boolean(fit))} ${fit ? this.renderFit(fit) : this.renderFooter()}
    ${
      this.removing
        ? html`<fs-confirm
            heading=${t('survey.stopUsingTitle')}
            action=${t('survey.stopUsing')}
            @confirm=${this.removeCalibration}
            @close=${() => (this.removing = false)}
            >${t('survey.stopUsingText')}</fs-confirm
          >`
        : nothing
    }`;
  }
}
