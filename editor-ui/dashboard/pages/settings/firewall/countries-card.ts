import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { formatBytes, formatDate, t } from '../../../../i18n/index.js';
import { type FirewallStatus, useFirewall } from '../../../store/firewall/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import './countries-dialog.js';
import { countryName } from './parts.js';

@customElement('fs-firewall-countries')
export class CountriesCard extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
    `,
  ];

  @property({ attribute: false }) status!: FirewallStatus;
  @state() private editing = false;
  @state() private uploading = false;
  @state() private refusal = '';
  @query('input') private readonly picker!: HTMLInputElement;

  private readonly firewall = useFirewall(this);

  private async uploadPicked(): Promise<void> {
    const file = this.picker.files?.[0];
    // So that the same file can be chosen again.
    this.picker.value = '';
    if (!file) return;
    this.refusal = '';
    this.uploading = true;
    await this.firewall
      .uploadCountryFile(file)
      .catch((error: unknown) => (this.refusal = `${file.name}: ${messageOf(error)}`));
    this.uploading = false;
  }

  private renderSummary({ countryFile, countryFileFault, settings }: FirewallStatus): TemplateResult {
    if (countryFileFault)
      return html`<fs-notice>${t('firewall.countries.fault', { fault: countryFileFault })}</fs-notice>`;
    if (!countryFile) return html`<p class="muted">${t('firewall.countries.noFile')}</p>`;
    const { mode, codes } = settings.countries;
    const { type, builtAt, bytes } = countryFile;
    return html`<div>
      <p>
        ${t(`firewall.countries.${mode}`)}${mode === 'off' ? '' : `: ${codes.map(countryName).join(', ')}`}
      </p>
      <p class="muted small wrap">${type} · ${formatDate(builtAt)} · ${formatBytes(bytes)}</p>
    </div>`;
  }

  override render(): TemplateResult {
    const { countryFile, countryFileFault, settings } = this.status;
    const hasFile = Boolean(countryFile ?? countryFileFault);
    return html`<fs-card heading=${t('firewall.countries')}>
        <fs-button
          slot="actions"
          variant="ghost"
          icon="edit"
          label=${t('firewall.edit', { part: t('firewall.countries') })}
          ?hidden=${!hasFile && settings.countries.mode === 'off'}
          @click=${() => (this.editing = true)}
        ></fs-button>
        <div class="stack">
          ${this.renderSummary(this.status)}
          ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
          <div class="toolbar">
            <fs-button compact icon="upload" ?busy=${this.uploading} @click=${() => this.picker.click()}
              >${t(hasFile ? 'firewall.countries.replace' : 'firewall.countries.upload')}</fs-button
            >
            <fs-button
              compact
              variant="ghost"
              icon="trash"
              ?hidden=${!hasFile || settings.countries.mode !== 'off'}
              @click=${() => succeeded(this.firewall.removeCountryFile())}
              >${t('common.delete')}</fs-button
            >
          </div>
        </div>
        <input type="file" hidden @change=${this.uploadPicked} />
      </fs-card>
      ${this.editing ? html`<fs-countries-dialog .given=${settings.countries} @close=${() => (this.editing = false)}></fs-countries-dialog>` : nothing}`;
  }
}
