import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

@customElement('fs-switch')
export class Switch extends LitElement {
  static override styles = [
    baseStyles,
    css`
      label {
        min-height: var(--control-height);
        cursor: pointer;
      }
      input {
        flex: none;
        width: 34px;
        height: 20px;
        margin: 0;
        padding: 2px;
        border-radius: var(--radius-round);
        background: var(--color-border-strong);
        appearance: none;
        cursor: inherit;
        transition: background-color 0.15s;
      }
      input::before {
        content: '';
        display: block;
        width: 16px;
        height: 16px;
        border-radius: 50%;
        background: var(--color-bg-surface);
        transition: translate 0.15s;
      }
      input:checked {
        background: var(--color-accent);
      }
      input:checked::before {
        translate: 14px;
      }
      label:has(:disabled) {
        opacity: 0.55;
        cursor: default;
      }
    `,
  ];

  @property() label = '';
  @property({ type: Boolean }) checked = false;
  @property({ type: Boolean }) disabled = false;

  private onChange(): void {
    this.checked = !this.checked;
    emit(this, 'change', this.checked);
  }

  override render(): TemplateResult {
    return html`<label class="row">
      <input
        type="checkbox"
        role="switch"
        .checked=${live(this.checked)}
        ?disabled=${this.disabled}
        @change=${this.onChange}
      />
      <span>${this.label}</span>
    </label>`;
  }
}
