import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Attempt, Candidate, Step } from '../../../../runtime/model/api/provisioning.js';
import { baseStyles, emit, now, renderEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { useProvisioning } from '../../store/provisioning/index.js';
import { succeeded } from '../../store/wrappers.js';
import { renderFailure, stepStyles } from './parts.js';
import { webAddressOf } from './web-address.js';

const STAGES: Step[] = ['connecting', 'authorizing', 'sending', 'joining'];

/** Follows an attempt to its end. It fires `retry`, `back` and `another`. */
@customElement('fs-progress-step')
export class ProgressStep extends LitElement {
  static override styles = [
    baseStyles,
    stepStyles,
    css`
      li.row {
        --icon-size: 20px;
        gap: var(--space-3);
      }
      li > :first-child {
        flex: none;
        width: 20px;
      }
      [aria-current] .grow {
        font-weight: 600;
      }
      [name='check-circle'] {
        color: var(--color-ok);
      }
      [name='close-circle'] {
        color: var(--color-danger);
      }
      .success {
        justify-items: center;
        gap: var(--space-2);
        padding-block: var(--space-6);
        text-align: center;
      }
      .success > fs-icon {
        --icon-size: 56px;
      }
      .success > * {
        max-width: 100%;
      }
    `,
  ];

  @property({ attribute: false }) device!: Candidate;
  @property({ type: Boolean }) busy = false;
  @state() private cancelling = false;
  /** Only a device with a button has that stage, and not every one announces it. */
  private hasButton = false;
  private readonly provisioning = useProvisioning(this);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  protected override willUpdate(): void {
    this.hasButton ||=
      this.device.needsAuthorization || this.provisioning.state.followed?.step === 'authorizing';
  }

  private async cancel({ id }: Attempt): Promise<void> {
    this.cancelling = true;
    await succeeded(this.provisioning.cancel(id));
    this.cancelling = false;
  }

  private renderStages({ step, ssid, deadline }: Attempt, isRunning: boolean): TemplateResult {
    const stages = STAGES.filter((stage) => stage !== 'authorizing' || this.hasButton);
    const reached = Math.max(0, stages.indexOf(step));
    const seconds = isRunning && deadline && Math.max(0, Math.floor((deadline - now()) / SECOND));
    return html`<ol class="stack">
      ${stages.map((stage, index) => {
        const isCurrent = index === reached;
        const icon = index < reached ? 'check-circle' : isCurrent ? 'close-circle' : 'clock';
        return html`<li
          class="row ${index > reached ? 'muted' : ''}"
          aria-current=${isCurrent ? 'step' : nothing}
        >
          ${isCurrent && isRunning ? html`<fs-spinner inline></fs-spinner>` : html`<fs-icon name=${icon}></fs-icon>`}
          <span class="grow wrap">${t(`provisioning.stage.${isCurrent ? step : stage}`, { ssid })}</span>
          ${isCurrent && seconds ? html`<span class="muted small numeric">${t('provisioning.secondsLeft', { seconds })}</span>` : nothing}
        </li>`;
      })}
    </ol>`;
  }

  private renderRetry({ failure }: Attempt): TemplateResult {
    const blamesWifi = failure?.code === 'wrong_password';
    return html`
      <fs-button variant="ghost" @click=${() => emit(this, 'another')}
        >${t('provisioning.otherDevice')}</fs-button
      >
      <fs-button variant=${blamesWifi ? 'primary' : 'secondary'} @click=${() => emit(this, 'back')}
        >${t('provisioning.changeWifi')}</fs-button
      >
      <fs-button
        variant=${blamesWifi ? 'secondary' : 'primary'}
        ?busy=${this.busy}
        @click=${() => emit(this, 'retry')}
        >${t('common.retry')}</fs-button
      >
    `;
  }

  private renderSuccess({ ssid, entity, url }: Attempt, name: string): TemplateResult {
    const address = webAddressOf(url);
    return html`<div class="stack">
      <fs-card>
        <div class="stack success" role="status">
          <fs-icon name="check-circle"></fs-icon>
          <h2 class="wrap">${t('provisioning.ready', { name })}</h2>
          <p class="muted wrap">${t(entity ? 'provisioning.added' : 'provisioning.joined', { ssid })}</p>
          ${
            address
              ? html`<p>${t('provisioning.ownPage')}</p>
                  <a class="row" href=${address} target="_blank" rel="noopener noreferrer"
                    ><span class="truncate">${address}</span><fs-icon name="external"></fs-icon
                  ></a>`
              : nothing
          }
        </div>
      </fs-card>
      <div class="toolbar actions">
        <fs-button icon="plus" @click=${() => emit(this, 'another')}>${t('provisioning.another')}</fs-button>
        <fs-button variant="primary" href=${hrefTo('/devices', { device: entity })}
          >${t(entity ? 'provisioning.openDevice' : 'provisioning.done')}</fs-button
        >
      </div>
    </div>`;
  }

  override render(): TemplateResult | typeof nothing {
    const { followed: attempt, forgotten } = this.provisioning.state;
    if (!attempt) return nothing;
    const name = attempt.name ?? this.device.defaultName;
    if (attempt.status === 'succeeded') return this.renderSuccess(attempt, name);
    const isRunning = attempt.status === 'running' && !forgotten;
    return html`<div class="stack">
      <fs-card>
        <div class="stack">
          <h2 class="truncate">${name}</h2>
          ${this.renderStages(attempt, isRunning)}
          ${isRunning && attempt.step === 'authorizing' ? html`<fs-notice tone="accent"><strong>${t('provisioning.pressButton')}</strong></fs-notice>` : nothing}
          ${attempt.failure ? renderFailure(attempt.failure) : nothing}
          ${forgotten ? html`<fs-notice>${t('provisioning.forgotten')}</fs-notice>` : nothing}
        </div>
      </fs-card>
      <div class="toolbar actions">
        ${isRunning ? html`<fs-button ?busy=${this.cancelling} @click=${() => this.cancel(attempt)}>${t('common.cancel')}</fs-button>` : this.renderRetry(attempt)}
      </div>
    </div>`;
  }
}
