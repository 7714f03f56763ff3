import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, toneStyles } from '../../../components/index.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { STATUS_LOOKS, STATUSES } from '../../device/status.js';
import { hrefTo } from '../../router.js';
import type { DeviceStatus } from '../../store/devices/index.js';

@customElement('fs-status-summary')
export class StatusSummary extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      fs-meter {
        margin: var(--space-1) 0 var(--space-3);
      }
      a {
        gap: 10px;
        height: var(--control-height);
        margin: 0 calc(-1 * var(--space-2));
        padding: 0 var(--space-2);
        border-radius: var(--radius-control);
        color: inherit;
      }
      a:hover {
        background: var(--color-bg-hover);
      }
      fs-icon {
        color: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) counts!: Record<DeviceStatus, number>;

  override render(): TemplateResult {
    const parts = STATUSES.map((status) => ({ status, value: this.counts[status], ...STATUS_LOOKS[status] }));
    return html`
      <fs-meter .parts=${parts} .total=${parts.reduce((total, { value }) => total + value, 0)}></fs-meter>
      ${parts.map(
        ({ status, value, tone, icon }) =>
          html`<a class="row" href=${hrefTo('/devices', { status })}>
            <fs-icon data-tone=${tone} name=${icon}></fs-icon>
            <span class="grow">${t(`common.status.${status}`)}</span>
            <strong class="numeric">${formatNumber(value)}</strong>
          </a>`,
      )}
    `;
  }
}
