import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { emit } from './events.js';
import './icon.js';
import type { IconName } from './icons.js';
import type { Option } from './select.js';
import { baseStyles } from './styles.js';

/** One with an icon shows only that, and has its label as a tooltip. */
export interface Segment extends Option {
  icon?: IconName;
}

/** One choice among a few, all in view. Radio buttons underneath give it the arrow keys. */
@customElement('fs-segmented')
export class Segmented extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: inline-block;
        max-width: 100%;
      }
      div {
        display: flex;
        overflow-x: auto;
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
        scrollbar-width: none;
      }
      label {
        position: relative;
        display: flex;
        flex: 1 0 auto;
        align-items: center;
        justify-content: center;
        height: var(--control-height);
        padding: 0 var(--space-3);
        border: 1px solid transparent;
        border-radius: inherit;
        color: var(--color-text-secondary);
        font-weight: 500;
        white-space: nowrap;
      }
      label:hover,
      label:has(:checked) {
        color: var(--color-text-primary);
      }
      label:has(:checked) {
        border-color: var(--color-border-strong);
        background: var(--color-bg-surface);
      }
      label:has(:focus-visible) {
        outline: 2px solid var(--color-accent);
        outline-offset: -2px;
      }
      input {
        position: absolute;
        inset: 0;
        width: 100%;
        height: 100%;
        margin: 0;
        opacity: 0;
        cursor: pointer;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property({ attribute: false }) options: readonly Segment[] = [];

  private choose(value: string): void {
    this.value = value;
    emit(this, 'change', value);
  }

  override render(): TemplateResult {
    return html`<div role="radiogroup" aria-label=${this.label}>
      ${this.options.map(
        ({ value, label, icon }) =>
          html`<label title=${icon ? label : nothing}>
            <input
              type="radio"
              name="segment"
              aria-label=${label}
              .checked=${live(value === this.value)}
              @change=${() => this.choose(value)}
            />
            ${icon ? html`<fs-icon name=${icon}></fs-icon>` : label}
          </label>`,
      )}
    </div>`;
  }
}
