import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Stats } from '../../../../runtime/model/api/status.js';
import { baseStyles, now, runEvery } from '../../../components/index.js';
import { DAY, formatBytes, formatDuration, formatNumber, MINUTE, t } from '../../../i18n/index.js';
import { countByStatus, useDevices } from '../../store/devices/index.js';
import { showsModule } from '../../store/settings/index.js';
import { useStatus } from '../../store/status/index.js';
import './cloud-summary.js';
import './connect-guide.js';
import './problem-list.js';
import './source-list.js';
import './status-summary.js';
import { summaryStyles } from './summary-styles.js';
import './traffic-bars.js';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

@customElement('fs-overview-page')
export class OverviewPage extends LitElement {
  static override styles = [
    baseStyles,
    summaryStyles,
    css`
      :host {
        --modal-width: 680px;
      }
    `,
  ];

  private readonly status = useStatus(this);
  private readonly devices = useDevices(this);
  @state() private guideOpen = false;

  constructor() {
    super();
    // The size of the store is not on the live socket.
    runEvery(this, MINUTE, () => void this.status.loadSite());
  }

  private renderStorage(): TemplateResult {
    const storage = this.status.state.site?.storage;
    if (!storage) return html`<fs-stat label=${t('overview.storage')} value="–"></fs-stat>`;
    const { bytes, maxBytes, historyDays } = storage;
    return html`<fs-stat label=${t('overview.storage')} value=${formatBytes(bytes)}>
      ${t('overview.storageLimits', { limit: formatBytes(maxBytes), history: formatDuration(historyDays * DAY) })}
    </fs-stat>`;
  }

  private renderActivity(stats: Stats): TemplateResult {
    const counts = countByStatus(this.devices.state, now());
    const rate = sum(this.status.state.sources.map((source) => source.framesPerMinute));
    return html`
      <div class="stats">
        <fs-stat label=${t('overview.devices')} value=${formatNumber(sum(Object.values(counts)))}
          >${t('overview.onlineCount', { count: counts.online })}</fs-stat
        >
        <fs-stat label=${t('overview.rate')} value=${formatNumber(rate)}
          >${t('overview.framesTotal', { count: stats.frames })}</fs-stat
        >
        <fs-stat
          label=${t('overview.observations')}
          value=${formatNumber(sum(Object.values(stats.observations)))}
          >${t('overview.duplicates', { count: stats.duplicates })}</fs-stat
        >
        ${this.renderStorage()}
      </div>
      <div class="pair">
        <fs-card heading=${t('overview.traffic')}>
          <span slot="actions" class="muted small"
            >${t('overview.trafficSummary', { count: sum(stats.framesPerMinute) })}</span
          >
          <fs-traffic-bars .counts=${stats.framesPerMinute}></fs-traffic-bars>
        </fs-card>
        <fs-card heading=${t('overview.byStatus')}
          ><fs-status-summary .counts=${counts}></fs-status-summary
        ></fs-card>
      </div>
    `;
  }

  override render(): TemplateResult {
    const { stats, sources, error } = this.status.state;
    if (!stats || !this.devices.state.ready) return html`<fs-spinner></fs-spinner>`;
    const empty = Object.keys(this.devices.state.byId).length === 0;
    const guide = html`<fs-connect-guide .sources=${sources}></fs-connect-guide>`;
    return html`
      <div class="stack">
        <fs-page-header heading=${t('shell.overview')}>
          <fs-button icon="plus" ?hidden=${empty} @click=${() => (this.guideOpen = true)}
            >${t('overview.connect')}</fs-button
          >
        </fs-page-header>
        ${error ? html`<fs-load-error message=${error} @retry=${() => this.status.loadSite()}></fs-load-error>` : nothing}
        ${empty ? html`<fs-card heading=${t('connect.first')}>${guide}</fs-card>` : this.renderActivity(stats)}
        ${showsModule('cloud') ? html`<fs-cloud-summary></fs-cloud-summary>` : nothing}
        <div class="pair">
          <fs-card flush heading=${t('overview.sources')}
            ><fs-source-list .sources=${sources}></fs-source-list
          ></fs-card>
          <fs-card flush heading=${t('overview.problems')}
            ><fs-problem-list .stats=${stats}></fs-problem-list
          ></fs-card>
        </div>
      </div>
      ${this.guideOpen ? html`<fs-modal heading=${t('overview.connect')} @close=${() => (this.guideOpen = false)}>${guide}</fs-modal>` : nothing}
    `;
  }
}
