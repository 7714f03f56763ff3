import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** Shows a new token or password, the one time that it can be seen. Its content says how to use it. */
@customElement('fs-secret-dialog')
export class SecretDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
    `,
  ];

  @property() heading = '';
  @property({ attribute: false }) secret = '';

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${this.heading} @close=${close}>
      <div class="stack">
        <fs-notice tone="warn">${t('tokens.once')}</fs-notice>
        <fs-snippet .text=${this.secret}></fs-snippet>
        <p class="muted wrap"><slot></slot></p>
      </div>
      <fs-button slot="footer" variant="primary" @click=${close}>${t('tokens.done')}</fs-button>
    </fs-modal>`;
  }
}
