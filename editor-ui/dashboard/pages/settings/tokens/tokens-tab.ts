import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { NewToken, TokenInfo } from '../../../../../runtime/model/api/tokens.js';
import { baseStyles, listStyles } from '../../../../components/index.js';
import { formatDate, MINUTE, t } from '../../../../i18n/index.js';
import { keepLoaded } from '../../../keep-loaded.js';
import { useTokens } from '../../../store/tokens/index.js';
import { succeeded } from '../../../store/wrappers.js';
import '../secret-dialog.js';
import './token-dialog.js';

const HEADERS = { scanner: 'X-API-Key: …', device: 'X-Device-Token: …' };

function renderDetails({ maker, createdAt, expiresAt, expired, lastUsedAt }: TokenInfo): TemplateResult {
  const date = formatDate(createdAt);
  return html`<div class="details toolbar muted small">
    <span class="wrap">${maker ? t('tokens.madeBy', { date, maker }) : t('tokens.made', { date })}</span>
    ${expiresAt && !expired ? html`<span>${t('tokens.expires', { date: formatDate(expiresAt) })}</span>` : nothing}
    <span
      >${lastUsedAt ? html`${t('tokens.used')} <fs-age .time=${lastUsedAt}></fs-age>` : t('tokens.unused')}</span
    >
  </div>`;
}

@customElement('fs-tokens-tab')
export class TokensTab extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      .details.toolbar {
        gap: 0 var(--space-4);
        margin-top: var(--space-1);
      }
    `,
  ];

  private readonly tokens = useTokens(this);
  private readonly loader = keepLoaded(this, MINUTE, () => this.tokens.loadTokens());
  @state() private adding = false;
  @state() private issued?: NewToken;
  @state() private revoking?: TokenInfo;

  private async revoke(token: TokenInfo): Promise<void> {
    await succeeded(this.tokens.revokeToken(token));
    this.revoking = undefined;
  }

  private renderToken(token: TokenInfo): TemplateResult {
    const { kind, name, role, expired } = token;
    return html`<li class="row">
      <div class="grow">
        <div class="toolbar">
          <strong class="wrap">${name}</strong>
          <fs-badge>${t(`tokens.kind.${kind}`)}</fs-badge>
          ${role ? html`<fs-badge tone="accent">${t(`account.role.${role}`)}</fs-badge>` : nothing}
          ${expired ? html`<fs-badge tone="warn" icon="clock">${t('tokens.expired')}</fs-badge>` : nothing}
        </div>
        ${renderDetails(token)}
      </div>
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('tokens.revokeNamed', { name })}
        @click=${() => (this.revoking = token)}
      ></fs-button>
    </li>`;
  }

  private renderDialog(): TemplateResult | typeof nothing {
    const { adding, issued, revoking } = this;
    if (adding) {
      return html`<fs-token-dialog
        @issued=${({ detail }: CustomEvent<NewToken>) => (this.issued = detail)}
        @close=${() => (this.adding = false)}
      ></fs-token-dialog>`;
    }
    if (issued) {
      const { kind, name, token } = issued;
      const header = kind === 'scanner' || kind === 'device' ? HEADERS[kind] : 'Authorization: Bearer …';
      return html`<fs-secret-dialog
        heading=${name}
        .secret=${token}
        @close=${() => (this.issued = undefined)}
      >
        ${t('tokens.sendAs')} <code>${header}</code>
      </fs-secret-dialog>`;
    }
    if (!revoking) return nothing;
    return html`<fs-confirm
      heading=${t('tokens.revokeHeading')}
      action=${t('tokens.revoke')}
      @confirm=${() => this.revoke(revoking)}
      @close=${() => (this.revoking = undefined)}
      >${t('tokens.revokeHint', { name: revoking.name })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const { tokens, error } = this.tokens.state;
    return html`<div class="stack">
        <fs-card flush wrap heading=${t('tokens.title')}>
          <fs-button slot="actions" variant="primary" icon="plus" @click=${() => (this.adding = true)}
            >${t('tokens.add')}</fs-button
          >
          <p class="inset muted">${t('tokens.intro')}</p>
          <ul>
            ${tokens?.map((token) => this.renderToken(token))}
          </ul>
          <fs-empty-state
            ?hidden=${tokens?.length !== 0}
            icon="key"
            heading=${t('tokens.none')}
            description=${t('tokens.noneHint')}
          ></fs-empty-state>
        </fs-card>
        ${this.loader.status(tokens, error ?? undefined)}
      </div>
      ${this.renderDialog()}`;
  }
}
