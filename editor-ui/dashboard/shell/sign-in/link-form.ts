import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { LinkPurpose } from '../../../../runtime/model/api/accounts.js';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { NewPassword } from '../../new-password.js';
import { EntryForm } from './entry-form.js';

/** Where an invitation or a reset link leads. It fires `chosen` with the new credentials, or `back`. */
@customElement('fs-link-form')
export class LinkForm extends EntryForm {
  @property() token = '';
  @state() private link?: LinkPurpose;
  @state() private submitted = false;
  private readonly password = new NewPassword(this);

  protected override firstUpdated(): void {
    this.session.readLink(this.token).then(
      (link) => (this.link = link),
      (error: unknown) => this.refuse(error),
    );
  }

  protected async send(): Promise<void> {
    this.submitted = true;
    if (!this.link || !this.password.isValid) return;
    await this.session.useLink(this.token, this.password.value);
    emit(this, 'chosen', { username: this.link.username, password: this.password.value });
  }

  override render(): TemplateResult {
    const back = this.renderLink(t('account.back'), () => emit(this, 'back'));
    if (!this.link) {
      return this.refusal
        ? this.renderCard(t('account.linkFailed'), html`<fs-notice>${this.refusal}</fs-notice>`, back)
        : html`<fs-spinner></fs-spinner>`;
    }
    const { username, purpose } = this.link;
    // The hidden name tells a password manager whose password this is.
    const fields = html`<p class="wrap">${t('account.choosePassword', { username })}</p>
      <input hidden readonly autocomplete="username" .value=${username} />
      ${this.password.render(this.submitted)}`;
    return this.renderCard(
      t(purpose === 'invitation' ? 'account.welcome' : 'account.resetTitle'),
      this.renderForm(fields, t('account.saveAndSignIn')),
      back,
    );
  }
}
