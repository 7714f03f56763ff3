import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { t } from '../../i18n/index.js';
import { FormDialog } from '../form-dialog.js';
import { useSession } from '../store/session/index.js';

const MIN_LENGTH = 8;

@customElement('fs-password-dialog')
export class PasswordDialog extends FormDialog {
  private readonly session = useSession(this);
  private currentPassword = '';
  @state() private newPassword = '';
  @state() private repeated = '';

  protected override isValid(): boolean {
    return this.newPassword.length >= MIN_LENGTH && this.newPassword === this.repeated;
  }

  protected save(): Promise<unknown> {
    const { currentPassword, newPassword } = this;
    return this.session.changePassword({ currentPassword, newPassword });
  }

  override render(): TemplateResult {
    const lengthRule = t('account.passwordLength', { count: MIN_LENGTH });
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
        <fs-input
          type="password"
          autocomplete="new-password"
          label=${t('account.newPassword')}
          hint=${lengthRule}
          error=${this.submitted && this.newPassword.length < MIN_LENGTH ? lengthRule : ''}
          @change=${(event: CustomEvent<string>) => (this.newPassword = event.detail)}
        ></fs-input>
        <fs-input
          type="password"
          autocomplete="new-password"
          label=${t('account.repeatPassword')}
          error=${this.submitted && this.repeated !== this.newPassword ? t('account.passwordMismatch') : ''}
          @change=${(event: CustomEvent<string>) => (this.repeated = event.detail)}
        ></fs-input>`,
    );
  }
}
