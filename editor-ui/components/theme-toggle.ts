import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import type { IconName } from './icons.js';
import './segmented.js';
import { currentTheme, setTheme, type Theme, THEMES } from './theme.js';

const THEME_ICONS: Record<Theme, IconName> = { light: 'sun', dark: 'moon', system: 'monitor' };

@customElement('fs-theme-toggle')
export class ThemeToggle extends LitElement {
  override render(): TemplateResult {
    const options = THEMES.map((value) => ({
      value,
      label: t(`common.theme.${value}`),
      icon: THEME_ICONS[value],
    }));
    return html`<fs-segmented
      label=${t('common.theme')}
      .options=${options}
      .value=${currentTheme()}
      @change=${(event: CustomEvent<Theme>) => setTheme(event.detail)}
    ></fs-segmented>`;
  }
}
