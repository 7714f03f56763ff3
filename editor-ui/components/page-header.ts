import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles } from './styles.js';

/** The title of a page. Its content goes on the right. */
@customElement('fs-page-header')
export class PageHeader extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .titles {
        flex: 1 1 var(--title-width, 160px);
        min-width: 0;
      }
      p {
        margin-top: 2px;
      }
    `,
  ];

  @property() heading = '';
  @property() description = '';

  override render(): TemplateResult {
    return html`<div class="toolbar">
      <div class="titles">
        <h1>${this.heading}</h1>
        ${this.description ? html`<p class="muted">${this.description}</p>` : nothing}
      </div>
      <slot></slot>
    </div>`;
  }
}
