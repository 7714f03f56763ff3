import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { ZoneCalibration } from '../../../../../runtime/model/api/presence.js';
import type { Thresholds } from '../../../../../runtime/model/presence.js';
import { baseStyles, now, renderEvery } from '../../../../components/index.js';
import { formatDuration, SECOND, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { usePresence } from '../../../store/presence/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import { cardStyles } from '../card-styles.js';
import { chosenScanner, scannerOptions } from '../scanner-select.js';
import { dbm } from '../zones.js';
import './signal-bands.js';

const OWN_BLUETOOTH = '';

@customElement('fs-zone-calibration')
export class CalibrationCard extends LitElement {
  static override styles = [baseStyles, cardStyles];

  private readonly presence = usePresence(this);
  private readonly loader = keepLoaded(this, SECOND, () => this.changing && this.presence.loadCalibration());
  @state() private source =
    chosenScanner() ??
    this.presence.state.live?.scanners.find(({ state }) => state === 'scanning')?.entity ??
    OWN_BLUETOOTH;
  @state() private refusal = '';
  @state() private busy = false;

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  private get changing(): boolean {
    return !this.hasUpdated || (this.presence.state.calibration?.state ?? 'listening') === 'listening';
  }

  private async start(): Promise<void> {
    this.busy = true;
    this.refusal = await this.presence.startCalibration(this.source || undefined).then(() => '', messageOf);
    this.busy = false;
  }

  private end(): Promise<boolean> {
    return succeeded(this.presence.endCalibration());
  }

  private async apply(suggestion: Thresholds): Promise<void> {
    if (await succeeded(this.presence.changeSettings(suggestion))) await this.end();
  }

  private renderStart({ state, detail }: ZoneCalibration): TemplateResult {
    const scanners = scannerOptions(this.presence.state.live?.scanners ?? []);
    const failure = this.refusal || (state === 'failed' && detail);
    return html`<p class="muted">${t('presenceSetup.calibrationHint')}</p>
      <div class="fields">
        <fs-select
          label=${t('presenceSetup.listenWith')}
          .options=${[{ value: OWN_BLUETOOTH, label: t('presenceSetup.ownBluetooth') }, ...scanners]}
          .value=${this.source}
          hint=${this.source ? t('presenceSetup.remoteHint') : ''}
          @change=${({ detail }: CustomEvent<string>) => (this.source = detail)}
        ></fs-select>
        <fs-button icon="play" ?busy=${this.busy} @click=${this.start}>${t('presenceSetup.start')}</fs-button>
      </div>
      ${failure ? html`<fs-notice>${failure}</fs-notice>` : nothing}`;
  }

  private renderCountdown({ startedAt = 0, endsAt = 0, readings, batches }: ZoneCalibration): TemplateResult {
    const leftMs = Math.max(0, endsAt - now());
    const [value, total] = batches
      ? [batches.received, batches.wanted]
      : [now() - startedAt, endsAt - startedAt];
    return html`<div class="row">
        <div class="grow">
          <strong class="figure" role="timer"
            >${batches ? t('presenceSetup.batches', batches) : formatDuration(Math.ceil(leftMs / SECOND) * SECOND)}</strong
          >
          <p class="muted">
            ${t('presenceSetup.walk')} · ${t('presenceSetup.readings', { count: readings })}
          </p>
        </div>
        <fs-button @click=${this.end}>${t('common.cancel')}</fs-button>
      </div>
      <fs-meter .parts=${[{ value, tone: 'accent' }]} .total=${total}></fs-meter>`;
  }

  private renderSuggestion(suggestion: Thresholds, count: number): TemplateResult {
    return html`<div class="toolbar">
      <div>
        <h3>
          ${t('presenceSetup.suggestion', { near: dbm(suggestion.nearDbm), medium: dbm(suggestion.mediumDbm) })}
        </h3>
        <p class="muted">${t('presenceSetup.readings', { count })}</p>
      </div>
      <span class="grow"></span>
      <fs-button @click=${this.end}>${t('presenceSetup.discard')}</fs-button>
      <fs-button variant="primary" @click=${() => this.apply(suggestion)}
        >${t('presenceSetup.apply')}</fs-button
      >
    </div>`;
  }

  private renderCalibration(calibration: ZoneCalibration): TemplateResult {
    const { state, suggestion, readings, devices } = calibration;
    const listening = state === 'listening';
    const result = suggestion ? this.renderSuggestion(suggestion, readings) : this.renderStart(calibration);
    return html`${listening ? this.renderCountdown(calibration) : result}
    ${listening || devices.length > 0 ? html`<fs-signal-bands .devices=${devices}></fs-signal-bands>` : nothing}`;
  }

  override render(): TemplateResult {
    const { calibration, errors } = this.presence.state;
    return html`<fs-card heading=${t('presenceSetup.calibration')}>
      <div class="stack">
        ${this.loader.status(calibration, errors.calibration)}
        ${calibration ? this.renderCalibration(calibration) : nothing}
      </div>
    </fs-card>`;
  }
}
