import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** The legal notice as plain text, in a box that the keyboard can scroll. */
@customElement('fs-legal-text')
export class LegalText extends LitElement {
  static override styles = [
    baseStyles,
    css`
      p {
        max-height: 40dvh;
        padding: var(--space-3);
        overflow-y: auto;
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
        overflow-wrap: anywhere;
        white-space: pre-wrap;
      }
    `,
  ];

  @property() text = '';

  override render(): TemplateResult {
    return html`<p
      role="region"
      tabindex="0"
      aria-label=${t('account.notice')}
      .textContent=${this.text}
    ></p>`;
  }
}
