import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, runEvery } from '../../../components/index.js';
import { formatNumber, formatValue, SECOND, t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { useAlarms } from '../../store/alarms/index.js';
import { type MeshOverview, useNeighbours } from '../../store/neighbours/index.js';
import { may, useSession } from '../../store/session/index.js';
import { summaryStyles } from '../overview/summary-styles.js';
import './critical-card.js';
import './import-dialog.js';
import './neighbours-card.js';
import './observer-guide.js';
import './observers-card.js';

const REFRESH_MS = 5 * SECOND;

@customElement('fs-mesh-page')
export class MeshPage extends LitElement {
  static override styles = [baseStyles, summaryStyles];

  private readonly neighbours = useNeighbours(this);
  private readonly alarms = useAlarms(this);
  private readonly session = useSession(this);
  @state() private importing = false;

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => !this.neighbours.state.loading && this.refresh());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.refresh();
  }

  private refresh(): void {
    void this.neighbours.show(this.neighbours.state.kind);
  }

  private renderSplits(): TemplateResult[] {
    return Object.values(this.alarms.state.open)
      .filter(({ active, data }) => active && data?.condition === 'split')
      .map(
        ({ message, entity }) =>
          html`<fs-notice>
            ${message}
            <fs-button slot="action" compact icon="pin" href=${hrefTo('/map', { focus: entity })}
              >${t('device.showOnMap')}</fs-button
            >
          </fs-notice>`,
      );
  }

  private renderStats({ stats, observers }: MeshOverview): TemplateResult {
    const { sure, guess, unknown } = stats.hops;
    const hops = sure + guess + unknown;
    const feeding = observers.filter((each) => each.feeding).length;
    // Meshtastic gateways and companion radios send no status.
    const online = observers.filter((each) => each.online || (each.feeding && !each.statusTime)).length;
    return html`<div class="stats">
      <fs-stat
        label=${t('mesh.resolved')}
        value=${hops ? formatValue(Math.floor((100 * sure) / hops), '%') : '–'}
        >${t('mesh.unresolved', { guess, unknown })}</fs-stat
      >
      <fs-stat label=${t('mesh.routes')} value=${formatNumber(stats.routes)}>${t('mesh.sinceStart')}</fs-stat>
      <fs-stat label=${t('mesh.links')} value=${formatNumber(stats.links)}>${t('mesh.lastDay')}</fs-stat>
      <fs-stat label=${t('mesh.observersOnline')} value=${formatNumber(online)}
        >${t('mesh.feedingCount', { count: feeding, total: observers.length })}</fs-stat
      >
    </div>`;
  }

  private renderOverview(overview: MeshOverview): TemplateResult {
    const { stats, observers, critical } = overview;
    const isUnheard = observers.length + stats.links === 0;
    const hasPairs = Object.values(stats.neighbours).some(Boolean);
    return html`
      ${stats.resolving ? nothing : html`<fs-notice tone="warn">${t('mesh.notResolving')}</fs-notice>`}
      ${this.renderSplits()}
      ${
        isUnheard
          ? html`<fs-observer-guide></fs-observer-guide>`
          : html`${this.renderStats(overview)}
              <div class="pair">
                <fs-critical-card .relays=${critical}></fs-critical-card>
                <fs-observers-card .observers=${observers}></fs-observers-card>
              </div>`
      }
      ${isUnheard && !hasPairs ? nothing : html`<fs-neighbours-card .overview=${overview}></fs-neighbours-card>`}
    `;
  }

  override render(): TemplateResult {
    const { overview, error } = this.neighbours.state;
    return html`
      <div class="stack">
        <fs-page-header heading=${t('mesh.title')} description=${t('mesh.description')}>
          <fs-button
            icon="upload"
            ?hidden=${!may(this.session.state, 'operator')}
            @click=${() => (this.importing = true)}
            >${t('mesh.importShort')}</fs-button
          >
        </fs-page-header>
        ${error ? html`<fs-load-error message=${error} @retry=${this.refresh}></fs-load-error>` : nothing}
        ${overview ? this.renderOverview(overview) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </div>
      ${this.importing ? html`<fs-override-import @close=${() => (this.importing = false)}></fs-override-import>` : nothing}
    `;
  }
}
