import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { formatNumber, t } from '../i18n/index.js';
import { emit } from './events.js';
import { fieldStyles } from './field-styles.js';
import { numberText, parseNumber } from './number-text.js';
import { baseStyles } from './styles.js';

/**
 * A number with its unit. It fires `change` with the number, or with undefined while it holds none. Text
 * that is no number, or one out of range, stops the form around it from being submitted.
 */
@customElement('fs-number')
export class NumberField extends LitElement {
  static readonly formAssociated = true;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles: CSSResultGroup = [
    baseStyles,
    fieldStyles,
    css`
      .box {
        gap: var(--space-2);
      }
      .unit {
        flex: none;
        max-width: 55%;
      }
    `,
  ];

  @property() label = '';
  @property({ attribute: false }) value?: number;
  @property() unit = '';
  @property() hint = '';
  @property({ type: Number }) min = -Infinity;
  @property({ type: Number }) max = Infinity;
  @property({ type: Boolean }) required = false;
  @property({ type: Boolean }) integer = false;

  @state() protected text = '';
  /** A half-typed number is no mistake yet. */
  @state() private judged = false;
  @query('input') private readonly input!: HTMLInputElement;
  private readonly internals = this.attachInternals();
  /** The value that the text stands for. Any other came from outside, and replaces the text. */
  private shown?: number;

  constructor() {
    super();
    this.addEventListener('invalid', () => (this.judged = true));
  }

  protected get typed(): number | undefined {
    return parseNumber(this.text);
  }

  protected show(value: number | undefined): void {
    this.text = numberText(value);
  }

  protected formatLimit(limit: number): string {
    return formatNumber(limit);
  }

  protected announce(): void {
    this.value = this.shown = Number.isNaN(this.typed) ? undefined : this.typed;
    emit(this, 'change', this.value);
  }

  private get problem(): string {
    const { typed, min, max } = this;
    if (typed === undefined) return this.required ? t('filter.needNumber') : '';
    if (Number.isNaN(typed)) return t('filter.badNumber');
    if (this.integer && !Number.isInteger(typed)) return t('commands.needInteger');
    if (typed < min) return t('filter.atLeast', { limit: this.formatLimit(min) });
    return typed > max ? t('filter.atMost', { limit: this.formatLimit(max) }) : '';
  }

  private onInput(): void {
    this.text = this.input.value;
    this.judged = false;
    this.announce();
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') this.internals.form?.requestSubmit();
  }

  protected override willUpdate(): void {
    if (this.value !== this.shown) this.show((this.shown = this.value));
  }

  protected override updated(): void {
    this.internals.setValidity({ customError: Boolean(this.problem) }, this.problem, this.input);
  }

  protected renderUnit(): TemplateResult {
    return html`<span class="unit muted truncate" ?hidden=${!this.unit}>${this.unit}</span>`;
  }

  override render(): TemplateResult {
    const error = this.judged ? this.problem : '';
    const note = error || this.hint;
    // A phone's decimal keypad has no minus.
    const keypad = this.min >= 0 ? 'decimal' : 'text';
    return html`
      <label for="input">${this.label}</label>
      <div class="box">
        <input
          id="input"
          class="control"
          inputmode=${keypad}
          autocomplete="off"
          aria-describedby="note"
          aria-invalid=${Boolean(error)}
          aria-required=${this.required}
          .value=${live(this.text)}
          @input=${this.onInput}
          @keydown=${this.onKeyDown}
          @blur=${() => (this.judged ||= this.text !== '')}
        />
        ${this.renderUnit()}
      </div>
      ${note ? html`<p id="note" class="note" role=${error ? 'alert' : nothing}>${note}</p>` : nothing}
    `;
  }
}
