import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useTokens } from '../../../store/tokens/index.js';
import { isUsable, passwordField } from './password-field.js';

/** Fires `issued` with the new login. */
@customElement('fs-broker-password-dialog')
export class BrokerPasswordDialog extends FormDialog {
  @property() name = '';

  private readonly tokens = useTokens(this);
  @state() private password = '';

  protected override isValid(): boolean {
    return isUsable(this.password);
  }

  protected async save(): Promise<void> {
    emit(this, 'issued', await this.tokens.setPassword(this.name, this.password || undefined));
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('tokens.broker.newPassword', { name: this.name }),
      html`<p class="muted">${t('tokens.broker.newPasswordHint')}</p>
        ${passwordField(this.password, this.submitted, (typed) => (this.password = typed))}`,
    );
  }
}
