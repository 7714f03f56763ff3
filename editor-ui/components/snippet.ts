import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './copy-button.js';
import { baseStyles } from './styles.js';

/** A command or an address, with a button that copies it. */
@customElement('fs-snippet')
export class Snippet extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: var(--space-2);
        padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
      code {
        padding: var(--space-1) 0;
        user-select: all;
      }
      /* A wrapped line would read as one more. */
      .lines {
        overflow-x: auto;
        white-space: pre;
      }
    `,
  ];

  @property() text = '';

  override render(): TemplateResult {
    return html`<code class="grow ${this.text.includes('\n') ? 'lines' : 'wrap'}">${this.text}</code
      ><fs-copy-button .text=${this.text}></fs-copy-button>`;
  }
}
