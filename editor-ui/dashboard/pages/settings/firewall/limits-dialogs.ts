import { css, html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/duration-field.js';
import '../../../../components/number-field.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { type FirewallSettings, type RateLimits, useFirewall } from '../../../store/firewall/index.js';
import { MAX_BAN_S } from './parts.js';

type AutomaticBans = FirewallSettings['automaticBans'];
type Tier = keyof RateLimits;
type Span = keyof RateLimits[Tier];

export const TIERS: Tier[] = ['signIn', 'strangers', 'credentials'];
export const SPANS: Span[] = ['burst', 'sustained'];
const MINIMUMS: Record<Tier, number> = { signIn: 3, strangers: 20, credentials: 200 };

export const windowOf = (tier: Tier, span: Span): string =>
  t(`firewall.window.${tier === 'signIn' ? tier : 'requests'}.${span}`);

@customElement('fs-rate-limits-dialog')
export class RateLimitsDialog extends FormDialog {
  static override styles = [
    FormDialog.styles,
    css`
      .pair {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: var(--space-2) var(--space-3);
      }
      h3 {
        grid-column: 1 / -1;
      }
    `,
  ];

  @property({ attribute: false }) given!: RateLimits;
  @state() private typed?: RateLimits;

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    return this.firewall.saveSettings({ limits: this.typed ?? this.given });
  }

  private renderLimit(tier: Tier, span: Span): TemplateResult {
    const limits = this.typed ?? this.given;
    return html`<fs-number
      required
      integer
      .min=${MINIMUMS[tier]}
      max="100000000"
      label=${windowOf(tier, span)}
      .value=${limits[tier][span]}
      @change=${({ detail }: CustomEvent<number>) => (this.typed = { ...limits, [tier]: { ...limits[tier], [span]: detail } })}
    ></fs-number>`;
  }

  override render(): TemplateResult {
    const tiers = TIERS.map(
      (tier) =>
        html`<div class="pair" role="group" aria-labelledby=${tier}>
          <h3 id=${tier}>${t(`firewall.tier.${tier}`)}</h3>
          ${SPANS.map((span) => this.renderLimit(tier, span))}
        </div>`,
    );
    return this.renderForm(
      t('firewall.limits'),
      html`${tiers}
        <p class="muted small">${t('firewall.limits.hint')}</p>`,
    );
  }
}

@customElement('fs-automatic-bans-dialog')
export class AutomaticBansDialog extends FormDialog {
  @property({ attribute: false }) given!: AutomaticBans;
  @state() private typed: Partial<AutomaticBans> = {};

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    const { withinMinutes, banMinutes, ...rest } = { ...this.given, ...this.typed };
    const automaticBans = {
      ...rest,
      withinMinutes: Math.round(withinMinutes),
      banMinutes: Math.round(banMinutes),
    };
    return this.firewall.saveSettings({ automaticBans });
  }

  private type(part: Partial<AutomaticBans>): void {
    this.typed = { ...this.typed, ...part };
  }

  private renderMinutes(name: 'withinMinutes' | 'banMinutes', label: string, maxS: number): TemplateResult {
    return html`<fs-duration
      required
      min="60"
      .max=${maxS}
      label=${label}
      .value=${this.given[name] * 60}
      @change=${({ detail = 0 }: CustomEvent<number | undefined>) => this.type({ [name]: detail / 60 })}
    ></fs-duration>`;
  }

  override render(): TemplateResult {
    const { enabled, failures } = { ...this.given, ...this.typed };
    return this.renderForm(
      t('firewall.automatic'),
      html`<fs-switch
          label=${t('firewall.automatic.enabled')}
          .checked=${enabled}
          @change=${({ detail }: CustomEvent<boolean>) => this.type({ enabled: detail })}
        ></fs-switch>
        <fs-number
          required
          integer
          min="3"
          max="100"
          label=${t('firewall.automatic.failures')}
          hint=${t('firewall.automatic.hint')}
          .value=${failures}
          @change=${({ detail }: CustomEvent<number>) => this.type({ failures: detail })}
        ></fs-number>
        ${this.renderMinutes('withinMinutes', t('firewall.automatic.within'), 86_400)}
        ${this.renderMinutes('banMinutes', t('firewall.bans.length'), MAX_BAN_S)}`,
    );
  }
}
