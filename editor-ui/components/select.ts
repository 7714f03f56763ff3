import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { emit } from './events.js';
import { fieldStyles } from './field-styles.js';
import './icon.js';
import { baseStyles } from './styles.js';

export interface Option<Value extends string = string> {
  value: Value;
  label: string;
}

/** A labelled native select, so that a phone shows its own picker. */
@customElement('fs-select')
export class Select extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      .control {
        padding-right: var(--space-8);
        text-overflow: ellipsis;
        appearance: none;
        cursor: pointer;
      }
      fs-icon {
        right: 10px;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() hint = '';
  @property({ attribute: false }) options: readonly Option[] = [];
  @property({ type: Boolean }) disabled = false;
  /** Leaves the label to screen readers, for toolbars. */
  @property({ type: Boolean }) compact = false;

  private onChange(event: Event): void {
    this.value = (event.target as HTMLSelectElement).value;
    emit(this, 'change', this.value);
  }

  override render(): TemplateResult {
    return html`
      <label for="select" class=${this.compact ? 'visually-hidden' : ''}>${this.label}</label>
      <div class="box">
        <select
          id="select"
          class="control"
          aria-describedby="note"
          ?disabled=${this.disabled}
          @change=${this.onChange}
        >
          ${this.options.map(({ value, label }) => html`<option value=${value} .selected=${live(value === this.value)}>${label}</option>`)}
        </select>
        <fs-icon name="chevron-down"></fs-icon>
      </div>
      ${this.hint ? html`<p id="note" class="note">${this.hint}</p>` : nothing}
    `;
  }
}
