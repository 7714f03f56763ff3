import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { emit } from './events.js';
import './modal.js';
import { baseStyles } from './styles.js';

/** Asks before something that cannot be undone. It fires `confirm` or `close`. */
@customElement('fs-confirm')
export class Confirm extends LitElement {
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
  /** The text of the red button. */
  @property() action = '';
  @property({ type: Boolean }) busy = false;

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${this.heading} @close=${close}>
      <p class="wrap"><slot></slot></p>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button slot="footer" variant="danger" ?busy=${this.busy} @click=${() => emit(this, 'confirm')}
        >${this.action}</fs-button
      >
    </fs-modal>`;
  }
}
