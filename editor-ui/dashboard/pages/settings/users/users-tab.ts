import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Account, PasswordLink } from '../../../../../runtime/model/api/accounts.js';
import { baseStyles, dataStyles, listStyles } from '../../../../components/index.js';
import { formatTime, t } from '../../../../i18n/index.js';
import { useUsers } from '../../../store/users/index.js';
import { succeeded } from '../../../store/wrappers.js';
import './link-dialog.js';
import './new-user-dialog.js';
import './user-dialog.js';

function renderMarks({ role, totp, origin, disabled, lockedUntil }: Account): TemplateResult {
  return html`${lockedUntil ? html`<fs-badge tone="danger" icon="lock">${t('users.locked', { time: formatTime(lockedUntil) })}</fs-badge>` : nothing}
    ${disabled ? html`<fs-badge tone="warn" icon="minus-circle">${t('users.disabled')}</fs-badge>` : nothing}
    ${origin === 'cloud' ? html`<fs-badge icon="cloud">${t('users.cloud')}</fs-badge>` : nothing}
    ${totp ? html`<fs-badge tone="ok" icon="shield">${t('users.totp')}</fs-badge>` : nothing}
    <fs-badge tone=${role === 'admin' ? 'accent' : 'neutral'}>${t(`account.role.${role}`)}</fs-badge>`;
}

function renderLastSignIn({ invited, lastSignInAt }: Account): TemplateResult | string {
  if (invited) return t('users.noPassword');
  return lastSignInAt
    ? html`${t('users.lastSignIn')} <fs-age .time=${lastSignInAt}></fs-age>`
    : t('users.neverSignedIn');
}

@customElement('fs-users-tab')
export class UsersTab extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    listStyles,
    css`
      .who {
        flex: 1 1 200px;
        gap: var(--space-3);
      }
      .cover {
        max-width: 100%;
        font-weight: 600;
      }
      li fs-button {
        z-index: 1;
      }
    `,
  ];

  private readonly users = useUsers(this);
  @state() private adding?: 'add' | 'invite';
  @state() private openName?: string;
  @state() private link?: PasswordLink;

  override connectedCallback(): void {
    super.connectedCallback();
    void this.users.load();
  }

  private closeDialog(): void {
    this.adding = this.openName = undefined;
  }

  private showLink({ detail }: CustomEvent<PasswordLink>): void {
    this.closeDialog();
    this.link = detail;
  }

  private renderAccount(account: Account): TemplateResult {
    const { username, email, lockedUntil } = account;
    return html`<li class="toolbar">
      <div class="who row">
        <fs-avatar name=${username}></fs-avatar>
        <div class="grow">
          <button class="cover row" @click=${() => (this.openName = username)}>
            <span class="truncate">${username}</span>
          </button>
          <p class="muted small wrap">
            ${email ? html`<bdi>${email}</bdi> · ` : nothing}${renderLastSignIn(account)}
          </p>
        </div>
      </div>
      <div class="toolbar">
        ${lockedUntil ? html`<fs-button compact @click=${() => succeeded(this.users.unlock(username))}>${t('users.unlock')}</fs-button>` : nothing}
        ${renderMarks(account)}
        <fs-icon class="muted desktop-only" name="chevron-right"></fs-icon>
      </div>
    </li>`;
  }

  private renderList(accounts: Account[]): TemplateResult {
    return html`<ul>
      ${accounts.map((account) => this.renderAccount(account))}
    </ul>`;
  }

  private renderDialog(accounts: Account[]): TemplateResult | typeof nothing {
    if (this.link)
      return html`<fs-link-dialog
        .link=${this.link}
        @close=${() => (this.link = undefined)}
      ></fs-link-dialog>`;
    if (this.adding)
      return html`<fs-new-user-dialog
        .way=${this.adding}
        @link=${this.showLink}
        @close=${this.closeDialog}
      ></fs-new-user-dialog>`;
    const open = accounts.find(({ username }) => username === this.openName);
    if (!open) return nothing;
    return html`<fs-user-dialog
      .account=${open}
      @link=${this.showLink}
      @close=${this.closeDialog}
    ></fs-user-dialog>`;
  }

  override render(): TemplateResult {
    const { latest, error } = this.users.state;
    const failure =
      error && html`<fs-load-error message=${error} @retry=${() => this.users.load()}></fs-load-error>`;
    if (!latest) return failure || html`<fs-spinner></fs-spinner>`;
    const invited = latest.accounts.filter((account) => account.invited);
    return html`<div class="stack">
        ${failure}
        <fs-card flush wrap heading=${t('users.title')}>
          <div slot="actions" class="toolbar">
            <fs-button icon="plus" @click=${() => (this.adding = 'add')}>${t('users.add')}</fs-button>
            <fs-button icon="link" variant="primary" @click=${() => (this.adding = 'invite')}
              >${t('users.invite')}</fs-button
            >
          </div>
          <p class="inset muted">${t('users.intro')}</p>
          ${this.renderList(latest.accounts.filter((account) => !account.invited))}
        </fs-card>
        ${invited.length > 0 ? html`<fs-card flush heading=${t('users.pending')}>${this.renderList(invited)}</fs-card>` : nothing}
      </div>
      ${this.renderDialog(latest.accounts)}`;
  }
}
