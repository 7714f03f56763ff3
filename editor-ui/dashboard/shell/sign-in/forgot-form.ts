import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { EntryForm } from './entry-form.js';

/** Asks for a reset link by mail, or says who can help where there is no mail. It fires `back`. */
@customElement('fs-forgot-form')
export class ForgotForm extends EntryForm {
  @state() private sent = false;
  private username = '';

  protected async send(): Promise<void> {
    await this.session.askForReset({ username: this.username.trim(), website: this.honeypot });
    this.sent = true;
  }

  private renderContent(): TemplateResult {
    if (this.sent) return html`<fs-notice tone="ok">${t('account.resetSent')}</fs-notice>`;
    if (!this.session.state.form?.mailsResets) {
      return html`<div class="stack">
        <p>${t('account.askAdmin')}</p>
        <p class="muted">${t('account.adminRecovery')}</p>
        <fs-snippet text="fieldstation user reset-password admin"></fs-snippet>
      </div>`;
    }
    return this.renderForm(
      html`<fs-input
        autofocus
        required
        autocomplete="username"
        label=${t('account.nameOrEmail')}
        @change=${({ detail }: CustomEvent<string>) => (this.username = detail)}
      ></fs-input>`,
      t('account.sendReset'),
    );
  }

  override render(): TemplateResult {
    return this.renderCard(
      t('account.resetTitle'),
      this.renderContent(),
      this.renderLink(t('account.back'), () => emit(this, 'back')),
    );
  }
}
