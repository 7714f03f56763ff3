import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../../../i18n/index.js';
import { FormDialog } from '../../form-dialog.js';

/** Asks for the password before a change to two-step sign-in. Its content says what will happen. */
@customElement('fs-proof-dialog')
export class ProofDialog extends FormDialog {
  @property() heading = '';
  @property() action = '';
  @property({ attribute: false }) proceed!: (password: string) => Promise<unknown>;
  private password = '';

  protected save(): Promise<unknown> {
    return this.proceed(this.password);
  }

  override render(): TemplateResult {
    return this.renderForm(
      this.heading,
      html`<p><slot></slot></p>
        <fs-input
          autofocus
          required
          type="password"
          autocomplete="current-password"
          label=${t('account.currentPassword')}
          @change=${({ detail }: CustomEvent<string>) => (this.password = detail)}
        ></fs-input>`,
      this.action,
    );
  }
}
