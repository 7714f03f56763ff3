import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { t } from '../i18n/index.js';

const MIN_LENGTH = 8;
const MAX_LENGTH = 256;

/** The two fields for choosing a password. Not an element, since fields must share a root with their form. */
export class NewPassword {
  value = '';
  private repeated = '';

  constructor(private readonly host: ReactiveControllerHost) {}

  get isValid(): boolean {
    return this.value.length >= MIN_LENGTH && this.value === this.repeated;
  }

  private type(field: 'value' | 'repeated', text: string): void {
    this[field] = text;
    this.host.requestUpdate();
  }

  render(showErrors: boolean): TemplateResult {
    const lengthRule = t('account.passwordLength', { count: MIN_LENGTH });
    return html`<fs-input
        type="password"
        revealable
        autocomplete="new-password"
        maxlength=${MAX_LENGTH}
        label=${t('account.newPassword')}
        hint=${lengthRule}
        error=${showErrors && this.value.length < MIN_LENGTH ? lengthRule : ''}
        @change=${({ detail }: CustomEvent<string>) => this.type('value', detail)}
      ></fs-input>
      <fs-input
        type="password"
        autocomplete="new-password"
        maxlength=${MAX_LENGTH}
        label=${t('account.repeatPassword')}
        error=${showErrors && this.repeated !== this.value ? t('account.passwordMismatch') : ''}
        @change=${({ detail }: CustomEvent<string>) => this.type('repeated', detail)}
      ></fs-input>`;
  }
}
