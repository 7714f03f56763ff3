import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { emit } from './events.js';
import './notice.js';
import { baseStyles } from './styles.js';

/** Says why something did not load, and fires `retry`. */
@customElement('fs-load-error')
export class LoadError extends LitElement {
  static override styles = baseStyles;

  @property() message = '';

  override render(): TemplateResult {
    return html`<fs-notice>
      ${this.message}
      <fs-button slot="action" compact @click=${() => emit(this, 'retry')}>${t('common.retry')}</fs-button>
    </fs-notice>`;
  }
}
