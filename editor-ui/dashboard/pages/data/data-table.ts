import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { DataUsage } from '../../../../runtime/model/api/data.js';
import { baseStyles, dataStyles, emit, type IconName } from '../../../components/index.js';
import {
  DAY,
  formatBytes,
  formatDate,
  formatDateTime,
  formatDuration,
  formatNumber,
  formatTime,
  t,
} from '../../../i18n/index.js';

function renderMoment(time: number | null): TemplateResult {
  return time === null
    ? html`<span class="muted">–</span>`
    : html`<p title=${formatDateTime(time)}>${formatDate(time)}</p>
        <p class="muted small">${formatTime(time)}</p>`;
}

/** What a narrow screen says in place of the columns. */
function renderSummary({ rows, bytes, oldest, newest, retentionDays }: DataUsage): TemplateResult {
  const kept = t('data.keptFor', { duration: formatDuration(retentionDays * DAY) });
  const size =
    rows > 0 ? [t('data.rowCount', { count: rows }), `≈ ${formatBytes(bytes)}`] : [t('data.empty')];
  const dates = new Set([oldest, newest].flatMap((time) => (time === null ? [] : formatDate(time))));
  return html`<div class="narrow small">
    <p>${[...size, kept].join(' · ')}</p>
    <p>${[...dates].join(' – ')}</p>
  </div>`;
}

/** It fires `export` and `prune` with the kind's usage. */
@customElement('fs-data-table')
export class DataTable extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        container-type: inline-size;
      }
      th.wide {
        width: 112px;
      }
      td.numeric {
        white-space: nowrap;
      }
      th.moment {
        width: 140px;
      }
      .actions {
        width: 108px;
        white-space: nowrap;
      }
      .narrow {
        margin-top: var(--space-1);
      }
      @container (width < 900px) {
        .wide {
          display: none;
        }
      }
      @container (width >= 900px) {
        .narrow {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) kinds: DataUsage[] = [];
  @property({ type: Boolean }) mayPrune = false;

  private renderAction(action: 'export' | 'prune', icon: IconName, usage: DataUsage): TemplateResult {
    return html`<fs-button
      variant="ghost"
      icon=${icon}
      label=${t(`data.${action}Kind`, { kind: t(`data.kind.${usage.kind}`) })}
      ?disabled=${usage.rows === 0}
      @click=${() => emit(this, action, usage)}
    ></fs-button>`;
  }

  private renderRow(usage: DataUsage): TemplateResult {
    const { kind, rows, bytes, oldest, newest, retentionDays, exportable, prunable } = usage;
    return html`<tr data-kind=${kind}>
      <td>
        <strong>${t(`data.kind.${kind}`)}</strong>
        <p class="muted small">${t(`data.about.${kind}`)}</p>
        ${renderSummary(usage)}
      </td>
      <td class="wide end numeric">${formatNumber(rows)}</td>
      <td class="wide end numeric">
        ${rows > 0 ? `≈ ${formatBytes(bytes)}` : html`<span class="muted">–</span>`}
      </td>
      <td class="wide">${renderMoment(oldest)}</td>
      <td class="wide">${renderMoment(newest)}</td>
      <td class="wide">${formatDuration(retentionDays * DAY)}</td>
      <td class="actions end">
        ${exportable ? this.renderAction('export', 'download', usage) : nothing}
        ${prunable && this.mayPrune ? this.renderAction('prune', 'trash', usage) : nothing}
      </td>
    </tr>`;
  }

  override render(): TemplateResult {
    return html`<table>
      <thead>
        <tr>
          <th>${t('data.kind')}</th>
          <th class="wide end">${t('data.rows')}</th>
          <th class="wide end">${t('data.size')}</th>
          <th class="wide moment">${t('data.oldest')}</th>
          <th class="wide moment">${t('data.newest')}</th>
          <th class="wide">${t('data.retention')}</th>
          <th class="actions"><span class="visually-hidden">${t('data.actions')}</span></th>
        </tr>
      </thead>
      <tbody>
        ${this.kinds.map((usage) => this.renderRow(usage))}
      </tbody>
    </table>`;
  }
}
