import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from './styles.js';

/** A search field in the `search` slot, then filters. On a phone they scroll sideways under it. */
@customElement('fs-filter-bar')
export class FilterBar extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: var(--space-2);
      }
      ::slotted([slot='search']) {
        flex: 1 1 220px;
      }
      div {
        display: flex;
        gap: var(--space-2);
        overflow-x: auto;
        scrollbar-width: thin;
      }
      div ::slotted(*) {
        flex: none;
        max-width: 240px;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<slot name="search"></slot>
      <div><slot></slot></div>`;
  }
}
