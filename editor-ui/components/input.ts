import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { ifDefined } from 'lit/directives/if-defined.js';
import { live } from 'lit/directives/live.js';
import { t } from '../i18n/index.js';
import './button.js';
import { byteLength, renderByteCounter } from './byte-counter.js';
import { emit } from './events.js';
import { fieldStyles } from './field-styles.js';
import './icon.js';
import { baseStyles } from './styles.js';

/** A labelled text field. It fires `change` at each keystroke, and Enter submits the form around it. */
@customElement('fs-input')
export class Input extends LitElement {
  static readonly formAssociated = true;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      fs-icon {
        left: 11px;
      }
      fs-icon + .control {
        padding-left: 34px;
      }
      fs-button {
        position: absolute;
        right: 0;
      }
      .control:has(+ fs-button) {
        padding-right: var(--control-height);
      }
      .counter {
        float: right;
        margin: 2px 0 0 var(--space-2);
      }
      .box {
        clear: both;
      }
    `,
  ];

  @property() label = '';
  @property() value = '';
  @property() type: 'text' | 'search' | 'password' | 'number' | 'datetime-local' = 'text';
  @property() placeholder?: string;
  @property() autocomplete = 'off';
  @property() hint = '';
  @property() error = '';
  @property({ type: Number }) maxlength?: number;
  /** A limit as UTF-8, with a counter. Longer text is kept, but stops the form. */
  @property({ type: Number }) maxBytes?: number;
  @property({ type: Boolean }) required = false;
  /** Leaves the label to screen readers. */
  @property({ type: Boolean }) compact = false;
  /** A password gets a button that shows it. */
  @property({ type: Boolean }) revealable = false;

  @state() private revealed = false;
  @query('input') private readonly input!: HTMLInputElement;
  private readonly internals = this.attachInternals();

  private get excess(): string {
    const count = byteLength(this.value) - (this.maxBytes ?? Infinity);
    return count > 0 ? t('commands.tooLong', { count }) : '';
  }

  protected override firstUpdated(): void {
    if (this.autofocus) this.input.focus();
  }

  protected override updated(): void {
    this.input.setCustomValidity(this.excess);
    this.internals.setValidity(this.input.validity, this.input.validationMessage, this.input);
  }

  private onInput(): void {
    this.value = this.input.value;
    emit(this, 'change', this.value);
  }

  private onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) this.internals.form?.requestSubmit();
  }

  private renderReveal(): TemplateResult {
    return html`<fs-button
      variant="ghost"
      icon=${this.revealed ? 'hidden' : 'eye'}
      label=${t(this.revealed ? 'common.hidePassword' : 'common.showPassword')}
      @click=${() => (this.revealed = !this.revealed)}
    ></fs-button>`;
  }

  override render(): TemplateResult {
    const error = this.error || this.excess;
    const note = error || this.hint;
    return html`
      ${this.maxBytes === undefined ? nothing : renderByteCounter(this.value, this.maxBytes)}
      <label for="input" class=${this.compact ? 'visually-hidden' : ''}>${this.label}</label>
      <div class="box">
        ${this.type === 'search' ? html`<fs-icon name="search"></fs-icon>` : nothing}
        <input
          id="input"
          class="control"
          type=${this.revealed ? 'text' : this.type}
          step="any"
          autocapitalize="off"
          spellcheck="false"
          autocomplete=${this.autocomplete}
          inputmode=${this.inputMode || nothing}
          placeholder=${ifDefined(this.placeholder)}
          maxlength=${ifDefined(this.maxlength)}
          aria-describedby="note"
          aria-invalid=${Boolean(error)}
          ?required=${this.required}
          .value=${live(this.value)}
          @input=${this.onInput}
          @keydown=${this.onKeyDown}
        />
        ${this.revealable ? this.renderReveal() : nothing}
      </div>
      ${note ? html`<p id="note" class="note" role=${error ? 'alert' : nothing}>${note}</p>` : nothing}
    `;
  }
}
