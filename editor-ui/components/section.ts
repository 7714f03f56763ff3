import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './icon.js';
import { baseStyles } from './styles.js';

/** A collapsible section. */
@customElement('fs-section')
export class Section extends LitElement {
  static override styles = [
    baseStyles,
    css`
      summary {
        --icon-size: 14px;
        min-height: var(--control-height);
        border-radius: var(--radius-small);
        color: var(--color-text-secondary);
        font-size: var(--text-small);
        font-weight: 600;
        list-style: none;
        cursor: pointer;
      }
      summary::-webkit-details-marker {
        display: none;
      }
      summary:hover {
        color: var(--color-text-primary);
      }
      fs-icon {
        transition: rotate 0.15s;
      }
      [open] fs-icon {
        rotate: 90deg;
      }
    `,
  ];

  @property() heading = '';
  /** How it starts. */
  @property({ type: Boolean }) open = false;

  unfold(): void {
    this.renderRoot.querySelector('details')!.open = true;
  }

  override render(): TemplateResult {
    return html`<details ?open=${this.open}>
      <summary class="row" part="summary">
        <span class="truncate">${this.heading}</span><fs-icon name="chevron-right"></fs-icon>
      </summary>
      <slot></slot>
    </details>`;
  }
}
