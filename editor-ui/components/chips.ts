import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { t } from '../i18n/index.js';
import { findSuggestions, type Suggestion } from './combobox.js';
import { emit } from './events.js';
import './icon.js';
import { baseStyles } from './styles.js';

const SEPARATOR = /[,\t\r\n]/;

/** A list of texts, each picked, typed or pasted with others. It fires `change` with the whole list. */
@customElement('fs-chips')
export class Chips extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .chip {
        --icon-size: 14px;
        gap: 0;
        max-width: 100%;
        height: calc(var(--control-height) - 10px);
        padding-left: var(--space-2);
        border-radius: var(--radius-small);
        background: var(--color-bg-muted);
        font-size: var(--text-body);
      }
      button {
        display: grid;
        flex: none;
        place-items: center;
        height: 100%;
        aspect-ratio: 1;
        color: var(--color-text-secondary);
      }
      button:hover {
        color: var(--color-danger);
      }
    `,
  ];

  @property() label = '';
  @property({ attribute: false }) value: readonly string[] = [];
  @property({ attribute: false }) options: readonly Suggestion[] = [];
  /** Shown while the list is empty. */
  @property() placeholder = '';
  @property() hint = '';
  @property() error = '';
  /** Takes only what is among the options. */
  @property({ type: Boolean }) strict = false;

  @state() private text = '';
  @query('fs-combobox') private readonly combobox!: HTMLElement;

  private change(value: string[]): void {
    this.value = value;
    emit(this, 'change', value);
  }

  /** Splits typed text into values. A label stands for its option. */
  private valuesIn(text: string): string[] {
    if (this.options.some(({ value }) => value === text)) return [text];
    const known = new Map(
      this.options.flatMap(({ value, label }) => [label, value].map((name) => [name.toLowerCase(), value])),
    );
    return text
      .split(SEPARATOR)
      .map((item) => item.trim())
      .map((item) => known.get(item.toLowerCase()) ?? (this.strict ? '' : item))
      .filter(Boolean);
  }

  private add(text: string): void {
    this.text = '';
    this.change([...new Set([...this.value, ...this.valuesIn(text)])]);
  }

  private drop(item: string): void {
    this.change(this.value.filter((other) => other !== item));
    this.combobox.focus();
  }

  /** A one-line field would run the lines of a pasted column together. */
  private onPaste(event: ClipboardEvent): void {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (!SEPARATOR.test(pasted)) return;
    event.preventDefault();
    this.add(this.text + pasted);
  }

  private onKeyDown({ key, repeat }: KeyboardEvent): void {
    if (key === 'Backspace' && !repeat && !this.text && this.value.length > 0) this.drop(this.value.at(-1)!);
  }

  /** Text left in the field counts without Enter, unless it was only a search. */
  private onLeave(): void {
    const text = this.text.trim();
    const [best] = findSuggestions(this.options, text);
    if (text && (!best || best.value === this.valuesIn(text)[0])) this.add(text);
    else this.text = '';
  }

  private renderChip(item: string, label = item): TemplateResult {
    return html`<span class="chip row" title=${item}>
      <span class="truncate">${label}</span>
      <button type="button" aria-label=${t('filter.remove', { name: label })} @click=${() => this.drop(item)}>
        <fs-icon name="close"></fs-icon>
      </button>
    </span>`;
  }

  override render(): TemplateResult {
    const chosen = new Set(this.value);
    const labels = new Map(this.options.map(({ value, label }) => [value, label]));
    return html`<fs-combobox
      label=${this.label}
      placeholder=${chosen.size === 0 ? this.placeholder : ''}
      hint=${this.hint}
      error=${this.error}
      ?custom=${!this.strict}
      .options=${this.options.filter(({ value }) => !chosen.has(value))}
      .value=${live(this.text)}
      @change=${({ detail }: CustomEvent<string>) => (detail.endsWith(',') ? this.add(detail) : (this.text = detail))}
      @choose=${({ detail }: CustomEvent<string>) => this.add(detail)}
      @paste=${this.onPaste}
      @keydown=${this.onKeyDown}
      @focusout=${this.onLeave}
      >${this.value.map((item) => this.renderChip(item, labels.get(item)))}</fs-combobox
    >`;
  }
}
