import { html, type TemplateResult } from 'lit';
import { t } from '../i18n/index.js';

export function renderPreferenceRows(): TemplateResult {
  return html`<div class="row">
      <span class="grow">${t('common.theme')}</span><fs-theme-toggle></fs-theme-toggle>
    </div>
    <div class="row">
      <span class="grow">${t('common.language')}</span><fs-language-select></fs-language-select>
    </div>
    <div class="row"><span class="grow">${t('map.units')}</span><fs-units-toggle></fs-units-toggle></div>`;
}
