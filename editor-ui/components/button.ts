import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import './icon.js';
import type { IconName } from './icons.js';
import './spinner.js';
import { baseStyles } from './styles.js';

/** A button, or a link if it has `href`. With `label` it shows only its icon. */
@customElement('fs-button')
export class Button extends LitElement {
  static readonly formAssociated = true;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    baseStyles,
    css`
      :host {
        display: inline-flex;
        flex: none;
      }
      :host([compact]) {
        --control-height: var(--control-height-compact);
        --icon-size: 16px;
      }
      :host([disabled]) {
        opacity: 0.45;
        pointer-events: none;
      }
      .button {
        display: flex;
        flex: 1;
        align-items: center;
        justify-content: center;
        gap: 6px;
        height: var(--control-height);
        padding: 0 14px;
        border: 1px solid transparent;
        border-radius: var(--radius-control);
        color: var(--color-text-primary);
        font-weight: 500;
        white-space: nowrap;
        transition:
          background-color 0.12s,
          filter 0.12s;
      }
      .button[aria-label] {
        width: var(--control-height);
        padding: 0;
      }
      .secondary {
        border-color: var(--color-border-strong);
        background: var(--color-bg-surface);
      }
      .secondary:hover {
        background: var(--color-bg-muted);
      }
      .ghost {
        color: var(--color-text-secondary);
      }
      .ghost:hover {
        background: var(--color-bg-hover);
        color: var(--color-text-primary);
      }
      .primary,
      .danger {
        background: var(--color-accent);
        color: var(--color-text-on-accent);
      }
      .danger {
        background: var(--color-danger);
      }
      :is(.primary, .danger):hover {
        filter: brightness(1.1);
      }
    `,
  ];

  @property() variant: 'primary' | 'secondary' | 'ghost' | 'danger' = 'secondary';
  @property() type: 'button' | 'submit' = 'button';
  @property() icon?: IconName;
  @property() label?: string;
  @property() href?: string;
  @property({ type: Boolean, reflect: true }) compact = false;
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** Shows a spinner and ignores clicks, but keeps the focus. */
  @property({ type: Boolean }) busy = false;

  private readonly internals = this.attachInternals();

  private onClick(event: Event): void {
    if (this.busy) event.stopPropagation();
    else if (this.type === 'submit') this.internals.form?.requestSubmit();
  }

  override render(): TemplateResult {
    const label = ifDefined(this.label);
    const icon = this.icon ? html`<fs-icon name=${this.icon}></fs-icon>` : nothing;
    const content = html`${this.busy ? html`<fs-spinner inline></fs-spinner>` : icon}<slot></slot>`;
    return this.href
      ? html`<a class="button ${this.variant}" href=${this.href} aria-label=${label} title=${label}
          >${content}</a
        >`
      : html`<button
          class="button ${this.variant}"
          aria-label=${label}
          title=${label}
          ?disabled=${this.disabled}
          @click=${this.onClick}
        >
          ${content}
        </button>`;
  }
}
