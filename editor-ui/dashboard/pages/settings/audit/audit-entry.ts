import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDateTime, t } from '../../../../i18n/index.js';
import type { AuditEntry } from '../../../store/audit/index.js';
import { actionLabel, actorLabel, fieldLabel, partsOfSubject, valueLabel } from './words.js';

/** One entry in words. It opens to show what changed. */
@customElement('fs-audit-entry')
export class AuditEntryRow extends LitElement {
  static override styles = [
    baseStyles,
    css`
      summary {
        display: flex;
        align-items: center;
        gap: var(--space-3);
        padding: var(--space-3) var(--space-page);
        list-style: none;
        cursor: pointer;
        outline-offset: -2px;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      summary:hover {
        background: var(--color-bg-hover);
      }
      [open] summary > fs-icon {
        rotate: 90deg;
      }
      b,
      th {
        font-weight: 500;
      }
      .more {
        padding: var(--space-1) var(--space-page) var(--space-3);
        gap: var(--space-2);
      }
      table {
        width: 100%;
        max-width: 900px;
        table-layout: fixed;
        border-collapse: collapse;
      }
      th,
      td {
        padding: 6px var(--space-3) 6px 0;
        border-bottom: 1px solid var(--color-border-base);
        overflow-wrap: anywhere;
        text-align: left;
        vertical-align: top;
      }
    `,
  ];

  @property({ attribute: false }) entry!: AuditEntry;

  private renderDifference(): TemplateResult | typeof nothing {
    const { before, after } = this.entry;
    const paths = Object.keys({ ...before, ...after });
    if (paths.length === 0) return nothing;
    const heading = (side: 'before' | 'after'): TemplateResult =>
      html`<th scope="col">${t(before ? `audit.${side}` : 'audit.value')}</th>`;
    return html`<table>
      <thead class="small muted">
        <tr>
          <th scope="col">${t('audit.field')}</th>
          ${before && heading('before')}${after && heading('after')}
        </tr>
      </thead>
      <tbody>
        ${paths.map(
          (path) =>
            html`<tr>
              <th scope="row">${fieldLabel(path)}</th>
              ${before && html`<td class="muted">${valueLabel(path, before[path])}</td>`}
              ${after && html`<td>${valueLabel(path, after[path])}</td>`}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }

  private renderOutcome(): TemplateResult | typeof nothing {
    const { outcome } = this.entry;
    if (outcome === 'ok') return nothing;
    return outcome === 'refused'
      ? html`<fs-badge tone="warn" icon="lock">${t('audit.outcome.refused')}</fs-badge>`
      : html`<fs-badge tone="danger" icon="close-circle">${t('audit.outcome.failed')}</fs-badge>`;
  }

  override render(): TemplateResult {
    const { seq, time, actor, address, action, subject, detail, route, omitted } = this.entry;
    const { name, id } = partsOfSubject(subject);
    const dotted = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ');
    return html`<details>
      <summary>
        <div class="grow wrap">
          <div><b>${actionLabel(action)}</b>${name && ` · ${name}`}</div>
          <div class="small muted">${dotted(formatDateTime(time), actorLabel(actor), address)}</div>
        </div>
        ${this.renderOutcome()}
        <fs-icon class="muted" name="chevron-right"></fs-icon>
      </summary>
      <div class="more stack wrap">
        ${detail ? html`<div>${detail}</div>` : nothing} ${this.renderDifference()}
        ${omitted ? html`<div class="muted">${t('audit.omitted', { count: omitted })}</div>` : nothing}
        <div class="small muted">${dotted(t('audit.number', { seq: String(seq) }), route, id)}</div>
      </div>
    </details>`;
  }
}
