import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Credentials } from '../../../../runtime/model/api/accounts.js';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { codeOf, EntryForm } from './entry-form.js';
import './legal-text.js';

type Step = 'password' | 'code' | 'recovery' | 'notice';

/** The password, then whatever else the gateway asks for. It fires `forgot`. */
@customElement('fs-credentials-form')
export class CredentialsForm extends EntryForm {
  /** From a link that has just set the password. They are sent at once. */
  @property({ attribute: false }) given?: Credentials;
  @state() private step: Step = 'password';
  private typed: Credentials = { username: '', password: '' };

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.given) return;
    this.typed = { ...this.given };
    void this.submit();
  }

  protected async send(): Promise<void> {
    if (this.step === 'notice') this.typed.acceptNotice = this.session.state.form?.notice?.version;
    try {
      await this.session.signIn({ ...this.typed, website: this.honeypot });
    } catch (error) {
      if (codeOf(error) === 'notice_required') {
        await this.session.loadForm();
        this.step = 'notice';
      } else if (codeOf(error) === 'code_required') {
        this.step = 'code';
      } else {
        // The code ran out while the notice was being read.
        if (codeOf(error) === 'wrong_code' && this.step === 'notice') this.step = 'code';
        throw error;
      }
    }
  }

  private goTo(step: Step): void {
    const { username, password, acceptNotice } = this.typed;
    this.typed = step === 'password' ? { username, password: '' } : { username, password, acceptNotice };
    this.refusal = '';
    this.step = step;
  }

  private renderPassword(): TemplateResult {
    const { expired, form } = this.session.state;
    const fields = html`${expired && !this.refusal ? html`<fs-notice tone="accent">${t('account.expired')}</fs-notice>` : nothing}
      <fs-input
        autofocus
        required
        autocomplete="username"
        label=${t('account.username')}
        .value=${this.typed.username}
        @change=${({ detail }: CustomEvent<string>) => (this.typed.username = detail.trim())}
      ></fs-input>
      <fs-input
        required
        type="password"
        autocomplete="current-password"
        label=${t('account.password')}
        .value=${this.typed.password}
        @change=${({ detail }: CustomEvent<string>) => (this.typed.password = detail)}
      ></fs-input>`;
    return this.renderCard(
      t('account.signInTitle'),
      this.renderForm(fields, t('account.signIn')),
      html`${this.renderLink(t('account.forgot'), () => emit(this, 'forgot'))}
        <p class="hint muted small">${t('account.signInHint')}</p>
        ${form?.notice ? html`<fs-section heading=${t('account.notice')}><fs-legal-text .text=${form.notice.text}></fs-legal-text></fs-section>` : nothing}`,
    );
  }

  private renderCode(step: 'code' | 'recovery'): TemplateResult {
    const other = step === 'code' ? 'recovery' : 'code';
    const field = html`<fs-input
      autofocus
      required
      autocomplete=${step === 'code' ? 'one-time-code' : 'off'}
      inputmode=${step === 'code' ? 'numeric' : 'text'}
      maxlength="64"
      label=${t(`account.${step}`)}
      hint=${t(`account.${step}Hint`)}
      @change=${({ detail }: CustomEvent<string>) => (this.typed.code = detail.replace(/\s/g, ''))}
    ></fs-input>`;
    return this.renderCard(
      t('account.totp'),
      this.renderForm(field, t('account.signIn')),
      html`${this.renderLink(t(`account.${other}Instead`), () => this.goTo(other))}${this.renderBack()}`,
    );
  }

  private renderNotice(): TemplateResult {
    const text = html`<fs-legal-text .text=${this.session.state.form?.notice?.text ?? ''}></fs-legal-text>`;
    return this.renderCard(
      t('account.notice'),
      this.renderForm(text, t('account.acceptAndSignIn')),
      this.renderBack(),
    );
  }

  private renderBack(): TemplateResult {
    return this.renderLink(t('account.back'), () => this.goTo('password'));
  }

  private renderStep(): TemplateResult {
    if (this.step === 'password') return this.renderPassword();
    return this.step === 'notice' ? this.renderNotice() : this.renderCode(this.step);
  }

  override render(): TemplateResult {
    return html`${keyed(this.step, this.renderStep())}`;
  }
}
