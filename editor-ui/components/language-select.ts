import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { currentLanguage, type Language, LANGUAGES, setLanguage, t } from '../i18n/index.js';
import './select.js';

/** Each in its own language, for someone who cannot read the current one. */
const NAMES: Record<Language, string> = { en: 'English', uk: 'Українська' };

@customElement('fs-language-select')
export class LanguageSelect extends LitElement {
  override render(): TemplateResult {
    return html`<fs-select
      compact
      label=${t('common.language')}
      .options=${LANGUAGES.map((value) => ({ value, label: NAMES[value] }))}
      .value=${currentLanguage()}
      @change=${(event: CustomEvent<Language>) => setLanguage(event.detail)}
    ></fs-select>`;
  }
}
