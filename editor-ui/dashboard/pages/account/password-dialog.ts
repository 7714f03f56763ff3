import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../../../i18n/index.js';
import { FormDialog } from '../../form-dialog.js';
import { NewPassword } from '../../new-password.js';
import { useSession } from '../../store/session/index.js';

@customElement('fs-password-dialog')
export class PasswordDialog extends FormDialog {
  private readonly session = useSession(this);
  private readonly newPassword = new NewPassword(this);
  private currentPassword = '';

  protected override isValid(): boolean {
    return this.newPassword.isValid;
  }

  protected save(): Promise<unknown> {
    return this.session.changePassword({
      currentPassword: this.currentPassword,
      newPassword: this.newPassword.value,
    });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('account.changePassword'),
      html`<fs-input
          autofocus
          required
          type="password"
          autocomplete="current-password"
          label=${t('account.currentPassword')}
          @change=${(event: CustomEvent<string>) => (this.currentPassword = event.detail)}
        ></fs-input>
        ${this.newPassword.render(this.submitted)}`,
    );
  }
}
