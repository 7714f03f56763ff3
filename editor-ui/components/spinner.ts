import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import { baseStyles } from './styles.js';

/** Fills the place of what is loading. It appears late, so that a quick answer shows no flash. */
@customElement('fs-spinner')
export class Spinner extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        place-items: center;
        padding: var(--space-8);
        color: var(--color-text-secondary);
        animation: appear 0.2s 0.2s backwards;
      }
      :host([inline]) {
        padding: 0;
        color: inherit;
        animation: none;
      }
      div {
        width: 18px;
        height: 18px;
        border: 2px solid;
        border-right-color: transparent;
        border-radius: 50%;
        animation: spin 0.8s linear infinite;
      }
      @keyframes spin {
        to {
          rotate: 1turn;
        }
      }
      @keyframes appear {
        from {
          opacity: 0;
        }
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<div role="progressbar" aria-label=${t('common.loading')}></div>`;
  }
}
