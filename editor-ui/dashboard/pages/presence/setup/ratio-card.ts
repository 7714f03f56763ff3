import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { HeadCountResult } from '../../../../../runtime/model/api/presence.js';
import { baseStyles } from '../../../../components/index.js';
import '../../../../components/number-field.js';
import { t } from '../../../../i18n/index.js';
import { usePresence } from '../../../store/presence/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import { cardStyles } from '../card-styles.js';
import { chosenScanner, scannerOptions } from '../scanner-select.js';
import { SettingsDraft } from './settings-draft.js';

/** Devices per person: typed, or worked out from a head count. */
@customElement('fs-presence-ratio')
export class RatioCard extends LitElement {
  static override styles = [
    baseStyles,
    cardStyles,
    css`
      .toolbar {
        margin-top: var(--space-2);
      }
    `,
  ];

  private readonly presence = usePresence(this);
  private readonly draft = new SettingsDraft(this);
  @state() private people?: number;
  @state() private scanner = chosenScanner() ?? '';
  @state() private result?: HeadCountResult;
  @state() private refusal = '';
  @state() private busy = false;

  private async derive(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    [this.busy, this.result, this.refusal] = [true, undefined, ''];
    try {
      this.result = await this.presence.countHeads(this.people!, this.scanner || undefined);
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private async apply(devicesPerPerson: number): Promise<void> {
    if (!(await succeeded(this.presence.changeSettings({ devicesPerPerson })))) return;
    this.draft.discard();
    this.result = undefined;
  }

  private async startOver(): Promise<void> {
    if (await succeeded(this.presence.forgetHeadCounts())) this.result = undefined;
  }

  private renderResult({ devices, devicesPerPerson, runs }: HeadCountResult): TemplateResult {
    return html`<fs-notice tone="accent">
      <strong>${t('presenceSetup.derived', { ratio: devicesPerPerson })}</strong>
      <p>${t('presenceSetup.derivedFrom', { devices, runs })}</p>
      <div class="toolbar">
        <fs-button compact variant="primary" @click=${() => this.apply(devicesPerPerson)}
          >${t('presenceSetup.apply')}</fs-button
        ><fs-button compact variant="ghost" @click=${this.startOver}
          >${t('presenceSetup.startOver')}</fs-button
        >
      </div>
    </fs-notice>`;
  }

  private renderHeadCount(): TemplateResult {
    const scanners = scannerOptions(this.presence.state.live?.scanners ?? []);
    return html`<form class="stack" @submit=${this.derive}>
      <div>
        <h3>${t('presenceSetup.headCount')}</h3>
        <p class="muted">${t('presenceSetup.headCountHint')}</p>
      </div>
      <div class="fields">
        <fs-number
          required
          integer
          min="1"
          label=${t('presenceSetup.peoplePresent')}
          .value=${this.people}
          @change=${({ detail }: CustomEvent<number | undefined>) => (this.people = detail)}
        ></fs-number>
        <fs-select
          label=${t('presence.scanner')}
          .options=${[{ value: '', label: t('presence.allScanners') }, ...scanners]}
          .value=${this.scanner}
          @change=${({ detail }: CustomEvent<string>) => (this.scanner = detail)}
        ></fs-select>
        <fs-button type="submit" ?busy=${this.busy}>${t('presenceSetup.derive')}</fs-button>
      </div>
      ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      ${this.result ? this.renderResult(this.result) : nothing}
    </form>`;
  }

  override render(): TemplateResult {
    return html`<fs-card heading=${t('presenceSetup.estimate')}>
      <div class="stack">
        <form class="fields" @submit=${this.draft.submit}>
          <fs-number
            required
            min="0.1"
            max="20"
            label=${t('presenceSetup.ratio')}
            hint=${t('presenceSetup.ratioHint')}
            .value=${this.draft.value.devicesPerPerson}
            @change=${this.draft.setter('devicesPerPerson')}
          ></fs-number>
          ${this.draft.saveButton()}
        </form>
        ${this.renderHeadCount()}
      </div>
    </fs-card>`;
  }
}
