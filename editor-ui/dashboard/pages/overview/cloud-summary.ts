import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, dataStyles, runEvery } from '../../../components/index.js';
import { formatNumber, SECOND, t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { useCloud } from '../../store/cloud/index.js';
import '../cloud/link-state.js';

const REFRESH_MS = 5 * SECOND;

/** Takes no room while the link is off. */
@customElement('fs-cloud-summary')
export class CloudSummary extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        display: contents;
      }
      fs-card {
        position: relative;
      }
    `,
  ];

  private readonly cloud = useCloud(this);

  constructor() {
    super();
    runEvery(this, REFRESH_MS, () => void this.cloud.load(false));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.cloud.load(false);
  }

  override render(): TemplateResult | typeof nothing {
    const status = this.cloud.state.latest?.status;
    if (!status || status.state === 'off') return nothing;
    return html`<fs-card>
      <fs-cloud-state .status=${status}>
        <h2><a class="cover" href=${hrefTo('/cloud')}>${t('cloud.title')}</a></h2>
      </fs-cloud-state>
      <p class="muted small" ?hidden=${status.state === 'connected' || status.waiting === 0}>
        ${t('cloud.waiting')}: ${formatNumber(status.waiting)}
      </p>
    </fs-card>`;
  }
}
