import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { baseStyles, listStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { hrefTo, usePlace } from '../../../router.js';
import { auditExportUrl, useAudit } from '../../../store/audit/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './audit-entry.js';
import { filterAt } from './audit-filters.js';
import { faultLabel } from './words.js';

/** The audit log, newest first, a page at a time. */
@customElement('fs-audit-tab')
export class AuditTab extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      fs-audit-entry {
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @state() private cursors: string[] = [];
  @state() private verifying = false;
  private readonly place = usePlace(this);
  private readonly audit = useAudit(this);
  private loadedFilter?: string;

  private load(): void {
    void this.audit.load(filterAt(this.place), this.cursors.at(-1));
  }

  private turnTo(cursors: string[]): void {
    this.cursors = cursors;
    this.load();
    this.scrollIntoView();
  }

  private async verify(): Promise<void> {
    this.verifying = true;
    await succeeded(this.audit.verify());
    this.verifying = false;
  }

  protected override willUpdate(): void {
    const filter = JSON.stringify(filterAt(this.place));
    if (filter === this.loadedFilter) return;
    if (!this.hasUpdated) {
      this.audit.clear();
      void this.audit.loadChoices();
    }
    this.loadedFilter = filter;
    this.cursors = [];
    this.load();
  }

  private renderVerdict(): TemplateResult | typeof nothing {
    const { verdict } = this.audit.state;
    if (!verdict) return nothing;
    if (verdict.intact)
      return html`<fs-notice tone="ok">${t('audit.intact', { count: verdict.checked })}</fs-notice>`;
    return html`<fs-notice>
      <b>${t('audit.broken')}</b>
      ${verdict.faults.map((fault) => html`<div>${faultLabel(fault)}</div>`)}
      <div class="small muted">${t('audit.brokenHint')}</div>
    </fs-notice>`;
  }

  private renderEmpty(): TemplateResult {
    if (!Object.values(filterAt(this.place)).some(Boolean))
      return html`<fs-empty-state icon="list" heading=${t('audit.empty')}></fs-empty-state>`;
    return html`<fs-empty-state icon="search" heading=${t('audit.noMatch')}>
      <fs-button href=${hrefTo('/settings', { view: 'audit' })}>${t('common.clearFilters')}</fs-button>
    </fs-empty-state>`;
  }

  private renderPage(): TemplateResult {
    const { items, error } = this.audit.state;
    if (error)
      return html`<fs-load-error class="inset" message=${error} @retry=${this.load}></fs-load-error>`;
    if (!items) return html`<fs-spinner></fs-spinner>`;
    if (items.length === 0) return this.renderEmpty();
    return html`${repeat(
      items,
      ({ seq }) => seq,
      (entry) => html`<fs-audit-entry .entry=${entry}></fs-audit-entry>`,
    )}`;
  }

  override render(): TemplateResult {
    const filter = filterAt(this.place);
    const { items, next, error } = this.audit.state;
    return html`<div class="stack">
      <fs-card flush wrap heading=${t('settings.tab.audit')}>
        <div slot="actions" class="toolbar">
          <fs-button ?busy=${this.verifying} @click=${this.verify}>${t('audit.verify')}</fs-button>
          <fs-button icon="download" href=${auditExportUrl('csv', filter)}>CSV</fs-button>
          <fs-button icon="download" href=${auditExportUrl('jsonl', filter)}>JSONL</fs-button>
        </div>
        <div class="inset stack">
          <p class="muted">${t('audit.intro')}</p>
          ${this.renderVerdict()}
          <fs-audit-filters></fs-audit-filters>
        </div>
        ${this.renderPage()}
      </fs-card>
      ${
        items && !error
          ? html`<fs-cursor-pager
              .value=${this.cursors}
              .next=${next}
              @change=${({ detail }: CustomEvent<string[]>) => this.turnTo(detail)}
            ></fs-cursor-pager>`
          : nothing
      }
    </div>`;
  }
}
