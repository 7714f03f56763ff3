import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import './icon.js';
import { baseStyles, type Tone, toneStyles } from './styles.js';

/** A line of warning, error or advice, with an optional `action` slot. */
@customElement('fs-notice')
export class Notice extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 10px;
        padding: 10px var(--space-3);
        border: 1px solid color-mix(in srgb, var(--tone) 25%, transparent);
        border-radius: var(--radius-control);
        background: color-mix(in srgb, var(--tone) 8%, var(--color-bg-surface));
      }
      fs-icon {
        color: var(--tone);
      }
    `,
  ];

  @property({ reflect: true }) tone: Tone = 'danger';

  override render(): TemplateResult {
    const icon =
      this.tone === 'ok' ? 'check-circle' : this.tone === 'danger' || this.tone === 'warn' ? 'alert' : 'info';
    return html`
      <fs-icon name=${icon}></fs-icon>
      <div class="grow wrap" role=${this.tone === 'danger' ? 'alert' : 'status'}><slot></slot></div>
      <slot name="action"></slot>
    `;
  }
}
