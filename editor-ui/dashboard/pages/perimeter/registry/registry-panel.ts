import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { baseStyles, dataStyles, runEvery } from '../../../../components/index.js';
import { formatBytes, formatDateTime, formatNumber, SECOND, t } from '../../../../i18n/index.js';
import {
  type ImportProgress,
  type RegistryStatus,
  type RegistrySummary,
  useAircraftRegistry,
} from '../../../store/aircraft-registry/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { messageOf, succeeded } from '../../../store/wrappers.js';
import { formatDay, renderFacts } from './facts.js';
import './online-form.js';
import './registration.js';

function renderSummary(summary: RegistrySummary): TemplateResult {
  const ifAny = (count: number): string => (count > 0 ? formatNumber(count) : '');
  return renderFacts([
    [t('registry.rows'), formatNumber(summary.rows)],
    [t('registry.newestActionOn'), formatDay(summary.newestActionOn)],
    [t('registry.importedAt'), formatDateTime(summary.importedAt)],
    [t('registry.skippedRows'), ifAny(summary.skippedRows)],
    [t('registry.partialRows'), ifAny(summary.partialRows)],
  ]);
}

/** What is loaded, a look-up, and for an administrator the import and the online option. */
@customElement('fs-registry-panel')
export class RegistryPanel extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .progress {
        gap: var(--space-2);
      }
      form.row {
        align-items: end;
      }
    `,
  ];

  @state() private uploading = false;
  @state() private deleting = false;
  @state() private refusal = '';
  @state() private typed = '';
  @state() private sought = '';
  @query('input') private readonly picker!: HTMLInputElement;

  private readonly registry = useAircraftRegistry(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    this.addController({ hostConnected: () => void this.registry.load() });
    runEvery(this, SECOND / 2, () => {
      const { status, loading } = this.registry.state;
      if (!loading && (this.uploading || status?.importing)) void this.registry.load();
    });
  }

  private async importPicked(maxBytes: number): Promise<void> {
    const file = this.picker.files?.[0];
    // So that the same file can be chosen again.
    this.picker.value = '';
    if (!file) return;
    this.refusal = file.size > maxBytes ? t('registry.tooLarge', { limit: formatBytes(maxBytes) }) : '';
    if (this.refusal) return;
    this.uploading = true;
    await this.registry.upload(file).catch((error: unknown) => (this.refusal = messageOf(error)));
    this.uploading = false;
  }

  private async deleteRegistry(): Promise<void> {
    this.deleting = false;
    this.refusal = '';
    await succeeded(this.registry.remove());
  }

  private search(event: Event): void {
    event.preventDefault();
    this.sought = this.typed.trim();
  }

  private renderProgress({ phase, bytes, totalBytes, rows }: ImportProgress, admin: boolean): TemplateResult {
    return html`<div class="stack progress">
      <div class="row">
        <strong role="status">${t(`registry.${phase}`)}</strong>
        <span class="grow muted numeric"
          >${phase === 'receiving' ? formatBytes(bytes) : t('registry.rowsSoFar', { count: rows })}</span
        >
        <fs-button compact ?hidden=${!admin} @click=${() => succeeded(this.registry.cancel())}
          >${t('common.cancel')}</fs-button
        >
      </div>
      <fs-meter .parts=${[{ value: totalBytes && bytes, tone: 'accent' }]} .total=${totalBytes}></fs-meter>
    </div>`;
  }

  private renderActions({ loaded, failure, maxUploadBytes }: RegistryStatus): TemplateResult {
    const problem = this.uploading ? '' : this.refusal || failure?.message;
    return html`${
        problem
          ? html`<fs-notice>${problem}${loaded ? html`<p>${t('registry.kept')}</p>` : nothing}</fs-notice>`
          : nothing
      }
      <div class="toolbar">
        <fs-button
          icon="upload"
          variant=${loaded ? 'secondary' : 'primary'}
          ?busy=${this.uploading}
          @click=${() => this.picker.click()}
          >${t(loaded ? 'registry.replace' : 'registry.import')}</fs-button
        >
        <fs-button variant="ghost" icon="trash" ?hidden=${!loaded} @click=${() => (this.deleting = true)}
          >${t('common.delete')}</fs-button
        >
      </div>
      <input
        type="file"
        accept=".zip,.txt,.csv"
        hidden
        @change=${() => this.importPicked(maxUploadBytes)}
      />`;
  }

  private renderSearch(): TemplateResult {
    return html`<form class="row" @submit=${this.search}>
        <fs-input
          class="grow"
          type="search"
          maxlength="64"
          label=${t('registry.search')}
          .value=${this.typed}
          @change=${({ detail }: CustomEvent<string>) => (this.typed = detail)}
        ></fs-input>
        <fs-button type="submit">${t('registry.lookUp')}</fs-button>
      </form>
      ${this.sought ? html`<fs-registration .droneId=${this.sought}></fs-registration>` : nothing}`;
  }

  private renderStatus(status: RegistryStatus): TemplateResult {
    const { loaded, importing, online } = status;
    const admin = may(this.session.state, 'admin');
    return html`
      ${loaded ? renderSummary(loaded) : html`<p class="muted">${t(admin ? 'registry.hint' : 'registry.empty')}</p>`}
      ${importing ? this.renderProgress(importing, admin) : admin ? this.renderActions(status) : nothing}
      ${loaded || online.enabled ? this.renderSearch() : nothing}
      <fs-section heading=${t('registry.online')} ?hidden=${!admin}>
        <fs-registry-online .saved=${online}></fs-registry-online>
      </fs-section>
    `;
  }

  private renderConfirm(): TemplateResult {
    return html`<fs-confirm
      heading=${t('registry.deleteHeading')}
      action=${t('common.delete')}
      @confirm=${this.deleteRegistry}
      @close=${() => (this.deleting = false)}
      >${t('registry.deleteText')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { status, error } = this.registry.state;
    return html`<fs-card heading=${t('registry.title')}>
        <div class="stack">
          ${error ? html`<fs-load-error message=${error} @retry=${() => this.registry.load()}></fs-load-error>` : nothing}
          ${status ? this.renderStatus(status) : error ? nothing : html`<fs-spinner></fs-spinner>`}
        </div>
      </fs-card>
      ${this.deleting ? this.renderConfirm() : nothing}`;
  }
}
