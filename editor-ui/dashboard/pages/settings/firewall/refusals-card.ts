import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { pageOf } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import type { Refusal } from '../../../store/firewall/index.js';
import { addressListStyles, countryName, PAGE_SIZE } from './parts.js';

function renderRefusal({ address, reason, door, country, count, time }: Refusal): TemplateResult {
  const facts = [
    t(`firewall.reason.${reason}`),
    country && countryName(country),
    t(`firewall.door.${door}`),
    t('firewall.refusals.count', { count }),
  ];
  return html`<li class="row">
    <div class="grow">
      <div class="mono wrap">${address}</div>
      <div class="muted small">${facts.filter(Boolean).join(' · ')}</div>
    </div>
    <fs-age class="muted small" .time=${time}></fs-age>
  </li>`;
}

@customElement('fs-firewall-refusals')
export class RefusalsCard extends LitElement {
  static override styles = addressListStyles;

  @property({ attribute: false }) refusals: Refusal[] = [];
  @state() private page = 1;

  override render(): TemplateResult {
    const { page, shown } = pageOf(this.refusals, this.page, PAGE_SIZE);
    return html`<fs-card flush heading=${t('firewall.refusals')}>
      <p class="muted inset" ?hidden=${shown.length > 0}>${t('firewall.refusals.none')}</p>
      <ul>
        ${shown.map(renderRefusal)}
      </ul>
      <fs-pagination
        .page=${page}
        .size=${PAGE_SIZE}
        .total=${this.refusals.length}
        @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
      ></fs-pagination>
    </fs-card>`;
  }
}
