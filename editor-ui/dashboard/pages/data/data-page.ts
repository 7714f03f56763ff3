import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { DataOverview, DataUsage } from '../../../../runtime/model/api/data.js';
import { baseStyles, runEvery } from '../../../components/index.js';
import { formatBytes, formatPreciseTime, SECOND, t } from '../../../i18n/index.js';
import '../../exports/export-button.js';
import '../../exports/export-dialog.js';
import { useData } from '../../store/data/index.js';
import { useLive } from '../../store/live/index.js';
import { may, useSession } from '../../store/session/index.js';
import './data-table.js';
import './prune-dialog.js';

const REFRESH_MS = 30 * SECOND;
const NEARLY_FULL = 0.9;

@customElement('fs-data-page')
export class DataPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .size {
        align-items: baseline;
      }
      .size strong {
        font-size: 26px;
        letter-spacing: -0.02em;
      }
      fs-meter {
        margin: var(--space-2) 0 var(--space-3);
      }
    `,
  ];

  private readonly data = useData(this);
  private readonly live = useLive(this);
  private readonly session = useSession(this);
  @state() private exporting?: DataUsage;
  @state() private pruning?: DataUsage;

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => {
      if (this.live.state.connection === 'connected' && !this.data.state.loading) this.load();
    });
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.load();
  }

  private load(): void {
    void this.data.load();
  }

  private renderOverview({ bytes, maxBytes, countedAt, kinds }: DataOverview): TemplateResult {
    const tone = bytes > NEARLY_FULL * maxBytes ? 'warn' : 'accent';
    return html`
      <fs-card heading=${t('data.database')}>
        <p class="size row">
          <strong class="numeric">${formatBytes(bytes)}</strong>
          <span class="muted">${t('data.ofLimit', { limit: formatBytes(maxBytes) })}</span>
        </p>
        <fs-meter .parts=${[{ value: bytes, tone }]} .total=${maxBytes}></fs-meter>
        <p class="muted small">${t('data.limitHint')}</p>
      </fs-card>
      <fs-card flush>
        <fs-data-table
          .kinds=${kinds}
          ?mayPrune=${may(this.session.state, 'admin')}
          @export=${({ detail }: CustomEvent<DataUsage>) => (this.exporting = detail)}
          @prune=${({ detail }: CustomEvent<DataUsage>) => (this.pruning = detail)}
        ></fs-data-table>
      </fs-card>
      <p class="muted small">${t('data.counted', { time: formatPreciseTime(countedAt) })}</p>
    `;
  }

  override render(): TemplateResult {
    const { overview, error } = this.data.state;
    const { exporting, pruning } = this;
    const close = (): void => (this.exporting = this.pruning = undefined);
    return html`<div class="stack">
        <fs-page-header heading=${t('data.title')} description=${t('data.description')}
          ><fs-export-button kind="tracks"></fs-export-button
          ><fs-export-button kind="targets"></fs-export-button
        ></fs-page-header>
        ${error ? html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>` : nothing}
        ${overview ? this.renderOverview(overview) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </div>
      ${exporting ? html`<fs-data-export .kind=${exporting.kind} @close=${close}></fs-data-export>` : nothing}
      ${pruning ? html`<fs-data-prune .usage=${pruning} @close=${close}></fs-data-prune>` : nothing}`;
  }
}
