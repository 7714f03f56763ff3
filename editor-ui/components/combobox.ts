import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { t } from '../i18n/index.js';
import { emit } from './events.js';
import { fieldStyles } from './field-styles.js';
import type { Option } from './select.js';
import { baseStyles } from './styles.js';

export interface Suggestion extends Option {
  detail?: string;
}

const MAX_SHOWN = 50;

/** Those that have every word, an exact match first and then those that begin so. */
export function findSuggestions(options: readonly Suggestion[], text: string): Suggestion[] {
  const wanted = text.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = ({ value, label }: Suggestion): number => {
    if (value.toLowerCase() === wanted || label.toLowerCase() === wanted) return 0;
    return label.toLowerCase().startsWith(wanted) ? 1 : 2;
  };
  return options
    .filter(({ value, label }) => words.every((word) => `${label} ${value}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

/**
 * A text field with suggestions. It fires `change` at each keystroke, and `choose` with the value of a
 * suggestion. Its content goes inside the box, before the text.
 */
@customElement('fs-combobox')
export class Combobox extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      .control {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: var(--space-1);
        height: auto;
        min-height: var(--control-height);
        max-height: 180px;
        padding: var(--space-1);
        overflow-y: auto;
      }
      .control:has(input:focus) {
        outline: 2px solid var(--color-accent);
        outline-offset: -1px;
      }
      .control:has([aria-invalid='true']) {
        border-color: var(--color-danger);
        outline-color: var(--color-danger);
      }
      input,
      input:focus-visible {
        flex: 1 1 64px;
        width: 0;
        min-width: 0;
        height: calc(var(--control-height) - 10px);
        padding: 0 var(--space-2);
        border: 0;
        outline: none;
        background: none;
      }
      input::placeholder {
        color: var(--color-text-secondary);
      }
      ul {
        position: absolute;
        inset: calc(100% + var(--space-1)) 0 auto;
        z-index: 2;
        max-height: 240px;
        padding: var(--space-1);
        overflow-y: auto;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-control);
        background: var(--color-bg-surface);
        box-shadow: var(--shadow-floating);
      }
      li {
        height: var(--control-height);
        padding: 0 var(--space-2);
        border-radius: var(--radius-small);
      }
      [role='option']:is(:hover, [aria-selected='true']) {
        background: var(--color-bg-muted);
        cursor: pointer;
      }
      li span + span {
        max-width: 50%;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() placeholder = '';
  @property() hint = '';
  @property() error = '';
  @property({ attribute: false }) options: readonly Suggestion[] = [];
  /** The text itself is offered too, after the suggestions. */
  @property({ type: Boolean }) custom = false;

  @state() private open = false;
  /** Until a key is typed, everything is offered, whatever the field already holds. */
  @state() private searching = false;
  @state() private active = -1;
  @query('ul') private readonly list!: HTMLElement;

  private get offer(): { shown: Suggestion[]; more: number } {
    const text = this.searching ? this.value.trim() : '';
    const found = text ? findSuggestions(this.options, text) : this.options;
    const shown = found.slice(0, MAX_SHOWN);
    const more = found.length - shown.length;
    if (this.custom && text && shown[0]?.value !== text)
      shown.push({ value: text, label: t('filter.use', { text }) });
    return { shown, more };
  }

  private show(): void {
    this.open = true;
  }

  private close(): void {
    this.open = this.searching = false;
    this.active = -1;
  }

  private choose(value: string): void {
    this.close();
    emit(this, 'choose', value);
  }

  private onInput(event: Event): void {
    this.value = (event.target as HTMLInputElement).value;
    this.open = this.searching = true;
    this.active = this.value.trim() ? 0 : -1;
    emit(this, 'change', this.value);
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const { shown } = this.offer;
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const step = event.key === 'ArrowDown' ? 1 : -1;
      this.active = Math.max(0, Math.min(this.active + step, shown.length - 1));
      this.show();
    } else if (event.key === 'Enter' && shown[this.active]) this.choose(shown[this.active]!.value);
    else if (event.key === 'Escape' && !this.list.hidden) this.close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  protected override updated(changed: PropertyValues): void {
    if (this.open && (changed.has('open') || changed.has('active')))
      (this.list.children[this.active] ?? this.list).scrollIntoView({ block: 'nearest' });
  }

  private renderOption({ value, label, detail }: Suggestion, index: number): TemplateResult {
    return html`<li
      id="option-${index}"
      class="row"
      role="option"
      aria-selected=${index === this.active}
      @click=${() => this.choose(value)}
    >
      <span class="grow truncate">${label}</span>
      ${detail ? html`<span class="muted small truncate">${detail}</span>` : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    const { shown, more } = this.open ? this.offer : { shown: [], more: 0 };
    const note = this.error || this.hint;
    return html`
      <label for="input">${this.label}</label>
      <div class="box">
        <div class="control">
          <slot></slot>
          <input
            id="input"
            role="combobox"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            placeholder=${this.placeholder}
            aria-autocomplete="list"
            aria-controls="list"
            aria-expanded=${shown.length > 0}
            aria-activedescendant=${shown[this.active] ? `option-${this.active}` : nothing}
            aria-describedby="note"
            aria-invalid=${Boolean(this.error)}
            .value=${live(this.value)}
            @click=${this.show}
            @blur=${this.close}
            @input=${this.onInput}
            @keydown=${this.onKeyDown}
          />
        </div>
        <ul
          id="list"
          role="listbox"
          tabindex="-1"
          aria-label=${t('filter.suggestions')}
          ?hidden=${shown.length === 0}
          @mousedown=${(event: Event) => event.preventDefault()}
        >
          ${shown.map((option, index) => this.renderOption(option, index))}
          ${more > 0 ? html`<li class="row muted small" role="none">${t('filter.more', { count: more })}</li>` : nothing}
        </ul>
      </div>
      ${note ? html`<p id="note" class="note" role=${this.error ? 'alert' : nothing}>${note}</p>` : nothing}
    `;
  }
}
