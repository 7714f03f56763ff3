import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Account, AccountChange } from '../../../../../runtime/model/api/accounts.js';
import { emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useSession } from '../../../store/session/index.js';
import { mailsLinks, useUsers } from '../../../store/users/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { isEmailOrEmpty, renderEmail, renderRole } from './user-fields.js';

/** What cannot be undone, and so is asked about first. */
type Removal = 'remove' | 'removeTotp';

/** One user's role, address and rescue. It fires `link` with a new invitation or reset link. */
@customElement('fs-user-dialog')
export class UserDialog extends FormDialog {
  static override styles = [
    FormDialog.styles,
    css`
      .toolbar {
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property({ attribute: false }) account!: Account;
  /** Only what was touched is sent. */
  @state() private edits: AccountChange = {};
  @state() private asked?: Removal;
  private readonly users = useUsers(this);
  private readonly session = useSession(this);

  protected override isValid(): boolean {
    return isEmailOrEmpty(this.edits.email ?? '');
  }

  protected save(): Promise<unknown> {
    return this.users.edit(this.account.username, this.edits);
  }

  private edit(edits: AccountChange): void {
    this.edits = { ...this.edits, ...edits };
  }

  private async makeLink(mail: boolean): Promise<void> {
    emit(this, 'link', await this.users.makeLink(this.account.username, mail));
  }

  private confirm(removal: Removal): void {
    this.asked = undefined;
    void succeeded(this.users[removal](this.account.username));
  }

  private renderActions(isSelf: boolean): TemplateResult {
    const { username, origin, email, invited, totp, disabled } = this.account;
    const takesLinks = origin === 'local' && !disabled;
    const button = (isShown: boolean, label: string, act: () => unknown): TemplateResult | typeof nothing =>
      isShown ? html`<fs-button compact @click=${act}>${label}</fs-button>` : nothing;
    return html`<div class="toolbar">
      ${button(takesLinks, t(invited ? 'users.newInvitation' : 'users.resetLink'), () => succeeded(this.makeLink(false)))}
      ${button(takesLinks && Boolean(email) && mailsLinks(this.users.state), t('users.mailLink'), () => succeeded(this.makeLink(true)))}
      ${button(!invited && !isSelf, t('users.signOut'), () => succeeded(this.users.endSessions(username)))}
      ${button(totp, t('users.removeTotp'), () => (this.asked = 'removeTotp'))}
      ${button(origin === 'local' && !isSelf, t('users.remove'), () => (this.asked = 'remove'))}
    </div>`;
  }

  private renderConfirm(removal: Removal): TemplateResult {
    return html`<fs-confirm
      heading=${t(`users.${removal}`)}
      action=${t(`users.${removal}`)}
      @confirm=${() => this.confirm(removal)}
      @close=${() => (this.asked = undefined)}
      >${t(`users.${removal}Hint`, { username: this.account.username })}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    if (this.asked) return this.renderConfirm(this.asked);
    const { username, origin, role, email, disabled } = { ...this.account, ...this.edits };
    const isSelf = username === this.session.state.user?.username;
    return this.renderForm(
      username,
      html`${renderRole(role, (role) => this.edit({ role }), origin === 'cloud')}
        ${origin === 'local' ? renderEmail(email ?? '', (email) => this.edit({ email: email || null }), this.submitted) : nothing}
        <fs-switch
          ?hidden=${isSelf}
          label=${t('users.maySignIn')}
          .checked=${!disabled}
          @change=${({ detail }: CustomEvent<boolean>) => this.edit({ disabled: !detail })}
        ></fs-switch>
        ${this.renderActions(isSelf)}`,
    );
  }
}
