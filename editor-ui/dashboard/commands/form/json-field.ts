import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Json } from '../../../../runtime/model/observation.js';
import { fieldStyles } from '../../../components/field-styles.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** The last resort, for a value whose schema gives it no shape. */
@customElement('fs-json-field')
export class JsonField extends LitElement {
  static readonly formAssociated = true;
  static override styles = [baseStyles, fieldStyles];

  @property() label = '';
  @property() hint = '';
  @property({ attribute: false }) value?: Json;
  @property({ type: Boolean }) required = false;

  @state() private text = '';
  @query('textarea') private readonly input!: HTMLTextAreaElement;
  private readonly internals = this.attachInternals();
  /** The value that the text stands for. Any other came from outside, and replaces the text. */
  private shown?: Json;

  private onInput(): void {
    this.text = this.input.value;
    try {
      this.value = this.shown = JSON.parse(this.text) as Json;
    } catch {
      this.value = this.shown = undefined;
    }
    emit(this, 'change', this.value);
  }

  protected override willUpdate(): void {
    if (this.value !== this.shown) this.text = JSON.stringify((this.shown = this.value), null, 2) ?? '';
  }

  protected override updated(): void {
    const customError = this.value === undefined && (this.required || this.text.trim() !== '');
    this.internals.setValidity({ customError }, t('commands.needJson'), this.input);
  }

  override render(): TemplateResult {
    return html`<label for="input">${this.label}</label>
      <textarea
        id="input"
        class="control mono"
        rows="4"
        spellcheck="false"
        aria-describedby="note"
        .value=${live(this.text)}
        @input=${this.onInput}
      ></textarea>
      <p id="note" class="note">${this.hint || t('commands.needJson')}</p>`;
  }
}
