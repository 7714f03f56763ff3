import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { useFirewall, type Verdict } from '../../../store/firewall/index.js';
import { messageOf } from '../../../store/wrappers.js';
import { countryName, explain } from './parts.js';

function renderVerdict(verdict: Verdict): TemplateResult {
  const { address, admitted, country } = verdict;
  return html`<fs-notice tone=${admitted ? 'ok' : 'warn'}>
    <strong>${t(admitted ? 'firewall.admitted' : 'firewall.refused', { address })}</strong>
    ${explain(verdict)} ${country ? t('firewall.inCountry', { country: countryName(country) }) : nothing}
  </fs-notice>`;
}

@customElement('fs-address-checker')
export class AddressChecker extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
    `,
  ];

  @state() private address = '';
  @state() private verdict?: Verdict;
  @state() private refusal = '';

  private readonly firewall = useFirewall(this);

  private type(address: string): void {
    this.address = address;
    this.verdict = undefined;
    this.refusal = '';
  }

  private async check(event: Event): Promise<void> {
    event.preventDefault();
    try {
      this.verdict = await this.firewall.check(this.address);
    } catch (error) {
      this.refusal = messageOf(error);
    }
  }

  override render(): TemplateResult {
    return html`<fs-card heading=${t('firewall.checker')}>
      <div class="stack">
        <form class="row" @submit=${this.check}>
          <fs-input
            class="grow"
            compact
            required
            maxlength="100"
            label=${t('firewall.checker')}
            placeholder="203.0.113.7"
            .value=${this.address}
            @change=${({ detail }: CustomEvent<string>) => this.type(detail)}
          ></fs-input>
          <fs-button type="submit">${t('firewall.check')}</fs-button>
        </form>
        ${this.verdict ? renderVerdict(this.verdict) : nothing}
        ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      </div>
    </fs-card>`;
  }
}
