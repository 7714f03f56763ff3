import { html, type TemplateResult } from 'lit';
import { t } from '../../../../i18n/index.js';

const MIN_LENGTH = 8;

/** Blank is fine: the gateway then generates one. */
export const isUsable = (password: string): boolean => password === '' || password.length >= MIN_LENGTH;

export function passwordField(
  password: string,
  submitted: boolean,
  onChange: (typed: string) => void,
): TemplateResult {
  return html`<fs-input
    type="password"
    revealable
    autocomplete="new-password"
    maxlength="256"
    label=${t('tokens.broker.password')}
    hint=${t('tokens.broker.passwordHint')}
    error=${submitted && !isUsable(password) ? t('tokens.broker.passwordShort', { length: MIN_LENGTH }) : ''}
    .value=${password}
    @change=${({ detail }: CustomEvent<string>) => onChange(detail)}
  ></fs-input>`;
}
