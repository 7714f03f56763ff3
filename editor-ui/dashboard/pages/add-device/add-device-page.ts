import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Candidate } from '../../../../runtime/model/api/provisioning.js';
import { baseStyles } from '../../../components/index.js';
import '../../../components/wizard-steps.js';
import { t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { runningFor, useProvisioning } from '../../store/provisioning/index.js';
import { succeeded } from '../../store/wrappers.js';
import './details-step.js';
import { type Draft, type Inspection, requestFor } from './draft.js';
import './nearby-step.js';
import './progress-step.js';
import './wifi-step.js';

const STEPS = ['nearby', 'details', 'wifi', 'progress'] as const;

/** Gives a new device its Wi-Fi. The gateway scans for as long as this page is open. */
@customElement('fs-add-device-page')
export class AddDevicePage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        max-width: 600px;
        margin-inline: auto;
      }
      #step {
        outline: none;
      }
    `,
  ];

  @state() private step: (typeof STEPS)[number] = 'nearby';
  @state() private device?: Candidate;
  @state() private draft: Draft = { name: '', zone: '', ssid: '', password: '' };
  @state() private inspection?: Inspection;
  @state() private starting = false;
  @query('#step') private readonly stepBox!: HTMLElement;
  /** False for an attempt that was begun elsewhere, whose password we lack. */
  private isOwnAttempt = false;
  private stopWatching?: () => void;
  private readonly provisioning = useProvisioning(this);

  override connectedCallback(): void {
    super.connectedCallback();
    this.stopWatching = this.provisioning.watch();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopWatching?.();
  }

  /** The button that had the focus has gone with its step. */
  protected override updated(changed: PropertyValues): void {
    if (changed.get('step')) this.stepBox.focus();
  }

  /** The zone and the network carry over, since the next device usually shares them. */
  private choose({ detail: device }: CustomEvent<Candidate>): void {
    const { state } = this.provisioning;
    const running = runningFor(state, device.externalId);
    const name = device.externalId === this.device?.externalId ? this.draft.name : device.defaultName;
    this.draft = { ...this.draft, name, ssid: running?.ssid ?? (this.draft.ssid || state.setup.ssid) ?? '' };
    this.device = device;
    this.inspection = undefined;
    this.isOwnAttempt = !running;
    this.step = running ? 'progress' : 'details';
    if (running) this.provisioning.follow(running);
    // The oldest Improv revision advertises no capabilities, and has to be asked.
    else if (device.method === 'improv' && (device.capabilities?.some((one) => one !== 'identify') ?? true))
      void this.inspect();
  }

  private async inspect(): Promise<void> {
    const asking: Inspection = (this.inspection = { ...this.inspection, state: 'asking' });
    const details = await this.provisioning.inspect(this.device!.externalId).catch(() => undefined);
    if (this.inspection === asking)
      this.inspection = { ...asking, ...details, state: details ? 'answered' : 'failed' };
  }

  private async start(): Promise<void> {
    if (this.starting) return;
    const device = this.device!;
    this.starting = this.isOwnAttempt = true;
    const started = await succeeded(this.provisioning.add(requestFor(device, this.draft)));
    this.starting = false;
    if (started && device === this.device) this.step = 'progress';
  }

  private edit({ detail }: CustomEvent<Partial<Draft>>): void {
    this.draft = { ...this.draft, ...detail };
  }

  private renderStep(): TemplateResult {
    const { step, device, draft, inspection, starting } = this;
    if (step === 'nearby' || !device) return html`<fs-nearby-step @choose=${this.choose}></fs-nearby-step>`;
    if (step === 'details')
      return html`<fs-details-step
        .device=${device}
        .draft=${draft}
        .inspection=${inspection}
        @edit=${this.edit}
        @inspect=${this.inspect}
        @back=${() => (this.step = 'nearby')}
        @next=${() => (this.step = 'wifi')}
      ></fs-details-step>`;
    if (step === 'wifi')
      return html`<fs-wifi-step
        .draft=${draft}
        .inspection=${inspection}
        ?scans=${(inspection?.capabilities ?? device.capabilities)?.includes('networks')}
        ?busy=${starting}
        @edit=${this.edit}
        @inspect=${this.inspect}
        @back=${() => (this.step = 'details')}
        @next=${this.start}
      ></fs-wifi-step>`;
    return html`<fs-progress-step
      .device=${device}
      ?busy=${starting}
      @retry=${() => (this.isOwnAttempt ? this.start() : (this.step = 'wifi'))}
      @back=${() => (this.step = 'wifi')}
      @another=${() => (this.step = 'nearby')}
    ></fs-progress-step>`;
  }

  /** Notices go last, where they move nothing as they come and go. */
  override render(): TemplateResult {
    const { connection, setup } = this.provisioning.state;
    const steps = STEPS.map((value) => ({ value, label: t(`provisioning.step.${value}`) }));
    return html`<div class="stack">
      <fs-page-header heading=${t('provisioning.title')} description=${t('provisioning.description')}>
        <fs-button
          variant="ghost"
          icon="close"
          label=${t('common.close')}
          href=${hrefTo('/devices')}
        ></fs-button>
      </fs-page-header>
      <fs-wizard-steps .steps=${steps} current=${this.step}></fs-wizard-steps>
      <div id="step" tabindex="-1">${this.renderStep()}</div>
      ${connection === 'lost' ? html`<fs-notice tone="warn">${t('provisioning.reconnecting')}</fs-notice>` : nothing}
      ${setup.lacksNode && this.step === 'nearby' ? html`<fs-notice tone="warn">${t('provisioning.noNode')}</fs-notice>` : nothing}
    </div>`;
  }
}
