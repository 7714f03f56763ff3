import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { baseStyles, runEvery } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import { type FirewallStatus, useFirewall } from '../../../store/firewall/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './address-checker.js';
import './bans-card.js';
import './countries-card.js';
import './limits-cards.js';
import { explain } from './parts.js';
import './proxies-dialog.js';
import './refusals-card.js';
import './rules-card.js';

const REFRESH_EVERY_MS = 5 * SECOND;

@customElement('fs-firewall-tab')
export class FirewallTab extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .columns {
        display: grid;
        grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
        gap: var(--space-4);
      }
      .tight {
        gap: var(--space-2);
      }
      @media (max-width: 1099px) {
        .columns {
          grid-template-columns: minmax(0, 1fr);
        }
      }
    `,
  ];

  /** What the form for trusted proxies starts with, while it is open. */
  @state() private proxies?: string[];

  private readonly firewall = useFirewall(this);

  constructor() {
    super();
    runEvery(this, REFRESH_EVERY_MS, () => void this.firewall.refresh());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.firewall.load();
  }

  private renderProxyWarning({ untrustedProxies, settings, you }: FirewallStatus): TemplateResult {
    // Anyone can send such headers, so only the proxy that the administrator came through is offered.
    const yours = untrustedProxies.filter((address) => address === you.address);
    const review = (): unknown => (this.proxies = [...settings.trustedProxies, ...yours]);
    return html`<fs-notice tone="warn">
      <div class="stack tight">
        <p>${t('firewall.untrusted', { addresses: untrustedProxies.join(', ') })}</p>
        <div class="toolbar"><fs-button compact @click=${review}>${t('firewall.review')}</fs-button></div>
      </div>
    </fs-notice>`;
  }

  private renderSwitch({ enabled, you }: FirewallStatus): TemplateResult {
    return html`<fs-card>
      <div class="stack tight">
        <fs-switch
          label=${t('firewall.enabled')}
          .checked=${live(enabled)}
          @change=${({ detail }: CustomEvent<boolean>) => succeeded(this.firewall.setEnabled(detail))}
        ></fs-switch>
        <p class="muted wrap">${t('firewall.you', { address: you.address })} ${explain(you)}</p>
      </div>
    </fs-card>`;
  }

  private renderProxies({ settings: { trustedProxies }, proxiesOfFlag }: FirewallStatus): TemplateResult {
    const all = [...new Set([...proxiesOfFlag, ...trustedProxies])];
    return html`<fs-card heading=${t('firewall.proxies')}>
      <fs-button
        slot="actions"
        variant="ghost"
        icon="edit"
        label=${t('firewall.edit', { part: t('firewall.proxies') })}
        @click=${() => (this.proxies = trustedProxies)}
      ></fs-button>
      <div class="stack tight">
        <p class="muted">${t(all.length > 0 ? 'firewall.proxies.some' : 'firewall.proxies.none')}</p>
        <p class="mono wrap" ?hidden=${all.length === 0}>${all.join(', ')}</p>
        <p class="muted small wrap" ?hidden=${proxiesOfFlag.length === 0}>
          ${t('firewall.proxies.ofFlag', { addresses: proxiesOfFlag.join(', ') })}
        </p>
      </div>
    </fs-card>`;
  }

  private renderStatus(status: FirewallStatus): TemplateResult {
    return html`${status.enabled ? nothing : html`<fs-notice tone="warn">${t('firewall.off')}</fs-notice>`}
      ${status.untrustedProxies.length > 0 ? this.renderProxyWarning(status) : nothing}
      <div class="columns">
        <div class="stack">
          ${this.renderSwitch(status)}
          <fs-firewall-rules .allowedOnly=${status.settings.allowedOnly}></fs-firewall-rules>
          <fs-firewall-bans .bans=${status.bans}></fs-firewall-bans>
          <fs-firewall-refusals .refusals=${status.refusals}></fs-firewall-refusals>
        </div>
        <div class="stack">
          <fs-address-checker></fs-address-checker>
          <fs-firewall-countries .status=${status}></fs-firewall-countries>
          <fs-firewall-limits .settings=${status.settings}></fs-firewall-limits>
          ${this.renderProxies(status)}
        </div>
      </div>`;
  }

  override render(): TemplateResult {
    const { status, error } = this.firewall.state;
    return html`<div class="stack">
        ${error ? html`<fs-load-error .message=${error} @retry=${() => this.firewall.load()}></fs-load-error>` : nothing}
        ${status ? this.renderStatus(status) : html`<fs-spinner ?hidden=${error !== null}></fs-spinner>`}
      </div>
      ${this.proxies ? html`<fs-proxies-dialog .given=${this.proxies} @close=${() => (this.proxies = undefined)}></fs-proxies-dialog>` : nothing}`;
  }
}
