import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Role } from '../../../../../runtime/model/api/accounts.js';
import { emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { NewPassword } from '../../../new-password.js';
import { mailsLinks, useUsers } from '../../../store/users/index.js';
import { isEmailOrEmpty, renderEmail, renderRole } from './user-fields.js';

const USERNAME = /^[\p{L}\p{N}._@+-]{1,64}$/u;

/** Adds a user with a password, or invites one to choose their own and fires `link`. */
@customElement('fs-new-user-dialog')
export class NewUserDialog extends FormDialog {
  @property() way: 'add' | 'invite' = 'invite';
  @state() private username = '';
  @state() private email = '';
  @state() private userRole: Role = 'viewer';
  @state() private mail = true;
  private readonly users = useUsers(this);
  private readonly password = new NewPassword(this);

  private get canMail(): boolean {
    return this.way === 'invite' && this.email !== '' && mailsLinks(this.users.state);
  }

  protected override isValid(): boolean {
    return (
      USERNAME.test(this.username) &&
      isEmailOrEmpty(this.email) &&
      (this.way === 'invite' || this.password.isValid)
    );
  }

  protected async save(): Promise<void> {
    const user = { username: this.username, role: this.userRole, email: this.email || undefined };
    if (this.way === 'add') await this.users.add({ ...user, password: this.password.value });
    else emit(this, 'link', await this.users.invite({ ...user, mail: this.canMail && this.mail }));
  }

  override render(): TemplateResult {
    return this.renderForm(
      t(`users.${this.way}`),
      html`<fs-input
          autofocus
          required
          maxlength="64"
          label=${t('account.username')}
          error=${this.submitted && !USERNAME.test(this.username) ? t('users.badUsername') : ''}
          @change=${({ detail }: CustomEvent<string>) => (this.username = detail.trim())}
        ></fs-input>
        ${renderRole(this.userRole, (role) => (this.userRole = role))}
        ${renderEmail(this.email, (email) => (this.email = email), this.submitted)}
        ${this.way === 'add' ? this.password.render(this.submitted) : nothing}
        <fs-switch
          ?hidden=${!this.canMail}
          label=${t('users.mailIt')}
          .checked=${this.mail}
          @change=${({ detail }: CustomEvent<boolean>) => (this.mail = detail)}
        ></fs-switch>`,
      t(this.way === 'add' ? 'common.save' : 'users.makeLink'),
    );
  }
}
