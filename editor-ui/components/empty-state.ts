import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './icon.js';
import type { IconName } from './icons.js';
import { baseStyles } from './styles.js';

/** Stands where there is nothing to show. Its content is the way forward, usually a button. */
@customElement('fs-empty-state')
export class EmptyState extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        align-items: center;
        gap: var(--space-1);
        padding: 40px var(--space-4);
        text-align: center;
      }
      fs-icon {
        --icon-size: 46px;
        margin-bottom: var(--space-2);
        padding: 11px;
        border-radius: var(--radius-card);
        background: var(--color-bg-muted);
        color: var(--color-text-secondary);
      }
      p {
        max-width: 46ch;
      }
      ::slotted(*) {
        margin-top: var(--space-3);
      }
    `,
  ];

  @property() icon: IconName = 'info';
  @property() heading = '';
  @property() description = '';

  override render(): TemplateResult {
    return html`
      <fs-icon name=${this.icon}></fs-icon>
      <h3>${this.heading}</h3>
      <p class="muted">${this.description}</p>
      <slot></slot>
    `;
  }
}
