import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from './styles.js';

/**
 * A surface, with an optional heading and `actions` slot. `flush` drops the padding, for tables and lists.
 * With `wrap`, actions move below the heading rather than cut it short.
 */
@customElement('fs-card')
export class Card extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        overflow: clip;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-card);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-card);
      }
      header {
        padding: var(--space-4) var(--space-page) 0;
      }
      .body {
        padding: var(--space-page);
      }
      header + .body {
        padding-top: var(--space-3);
      }
      :host([wrap]) header {
        flex-wrap: wrap;
      }
      :host([wrap]) h2 {
        flex-basis: auto;
      }
      :host([flush]) .body {
        padding: 0;
      }
      :host([flush]) header {
        padding-bottom: var(--space-3);
      }
    `,
  ];

  @property() heading = '';

  override render(): TemplateResult {
    return html`
      ${
        this.heading
          ? html`<header class="row">
              <h2 class="grow truncate">${this.heading}</h2>
              <slot name="actions"></slot>
            </header>`
          : nothing
      }
      <div class="body"><slot></slot></div>
    `;
  }
}
