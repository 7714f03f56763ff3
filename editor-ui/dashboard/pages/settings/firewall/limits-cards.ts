import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { formatDuration, formatNumber, MINUTE, t } from '../../../../i18n/index.js';
import type { FirewallSettings } from '../../../store/firewall/index.js';
import { SPANS, TIERS, windowOf } from './limits-dialogs.js';

type Part = 'automatic' | 'limits';

/** The automatic bans and the rate limits, each with its form. */
@customElement('fs-firewall-limits')
export class LimitsCards extends LitElement {
  static override styles = [
    baseStyles,
    css`
      dd + dt {
        margin-top: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) settings!: FirewallSettings;
  @state() private editing?: Part;

  private renderCard(part: Part, content: TemplateResult): TemplateResult {
    const heading = t(`firewall.${part}`);
    return html`<fs-card heading=${heading}>
      <fs-button
        slot="actions"
        variant="ghost"
        icon="edit"
        label=${t('firewall.edit', { part: heading })}
        @click=${() => (this.editing = part)}
      ></fs-button>
      ${content}
    </fs-card>`;
  }

  private renderDialog({ limits, automaticBans }: FirewallSettings): TemplateResult {
    const close = (): unknown => (this.editing = undefined);
    return this.editing === 'limits'
      ? html`<fs-rate-limits-dialog .given=${limits} @close=${close}></fs-rate-limits-dialog>`
      : html`<fs-automatic-bans-dialog .given=${automaticBans} @close=${close}></fs-automatic-bans-dialog>`;
  }

  override render(): TemplateResult {
    const { limits, automaticBans } = this.settings;
    const summary = t(automaticBans.enabled ? 'firewall.automatic.on' : 'firewall.automatic.off', {
      failures: automaticBans.failures,
      within: formatDuration(automaticBans.withinMinutes * MINUTE),
      length: formatDuration(automaticBans.banMinutes * MINUTE),
    });
    const tiers = TIERS.map((tier) => {
      const spans = SPANS.map(
        (span) => `${formatNumber(limits[tier][span])} ${windowOf(tier, span).toLowerCase()}`,
      );
      return html`<dt>${t(`firewall.tier.${tier}`)}</dt>
        <dd class="muted small">${spans.join(' · ')}</dd>`;
    });
    return html`<div class="stack">
        ${this.renderCard('automatic', html`<p class="muted">${summary}</p>`)}
        ${this.renderCard('limits', html`<dl>${tiers}</dl>`)}
      </div>
      ${this.editing ? this.renderDialog(this.settings) : nothing}`;
  }
}
