import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Account } from '../../../../runtime/model/api/accounts.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { renderPreferenceRows } from '../../preference-rows.js';
import { useSession } from '../../store/session/index.js';
import './password-dialog.js';
import './sessions-card.js';
import './totp-card.js';

@customElement('fs-account-page')
export class AccountPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        max-width: 760px;
      }
      fs-page-header {
        margin-bottom: var(--space-4);
      }
      .choices {
        gap: var(--space-2);
      }
      .toolbar p {
        flex: 1 1 260px;
      }
    `,
  ];

  private readonly session = useSession(this);
  @state() private changingPassword = false;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.session.checkUser();
  }

  private renderPassword({ origin }: Account): TemplateResult {
    return html`<fs-card heading=${t('account.password')}>
      <div class="toolbar">
        <p class="muted">${t(origin === 'cloud' ? 'account.cloudPassword' : 'account.passwordHint')}</p>
        <fs-button ?hidden=${origin === 'cloud'} @click=${() => (this.changingPassword = true)}
          >${t('account.changePassword')}</fs-button
        >
      </div>
    </fs-card>`;
  }

  private renderPreferences(): TemplateResult {
    return html`<fs-card heading=${t('account.preferences')}>
      <div class="stack choices">
        <p class="muted">${t('account.preferencesHint')}</p>
        ${renderPreferenceRows()}
      </div>
    </fs-card>`;
  }

  override render(): TemplateResult | typeof nothing {
    const { user } = this.session.state;
    if (!user) return nothing;
    const who = [user.username, t(`account.role.${user.role}`), user.email].filter(Boolean).join(' · ');
    return html`<fs-page-header heading=${t('account.title')} description=${who}></fs-page-header>
      <div class="stack">
        ${this.renderPassword(user)}
        <fs-totp-card .account=${user}></fs-totp-card>
        <fs-sessions-card></fs-sessions-card>
        ${this.renderPreferences()}
      </div>
      ${this.changingPassword ? html`<fs-password-dialog @close=${() => (this.changingPassword = false)}></fs-password-dialog>` : nothing}`;
  }
}
