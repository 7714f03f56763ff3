import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { fieldStyles } from '../../components/field-styles.js';
import { baseStyles, emit } from '../../components/index.js';
import { colorOf } from '../../components/palette.js';
import { t } from '../../i18n/index.js';
import { isCardColor } from './card-lines.js';

/** The browser's picker takes only six digits. */
const inFull = (color: string): string => (color.length === 4 ? color.replace(/\w/g, '$&$&') : color);

/** A card's colour, typed or picked. Empty is none. */
@customElement('fs-color-field')
export class ColorField extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      .box {
        gap: var(--space-2);
      }
      [type='color'] {
        flex: none;
        width: 56px;
        padding: var(--space-1);
        cursor: pointer;
      }
    `,
  ];

  @property() value = '';
  @property() error = '';

  private onInput({ target }: Event): void {
    emit(this, 'change', (target as HTMLInputElement).value.trim());
  }

  override render(): TemplateResult {
    const picked = isCardColor(this.value) ? this.value : colorOf('--color-bg-muted');
    return html`
      <label for="text">${t('device.color')}</label>
      <div class="box">
        <input
          class="control"
          type="color"
          aria-label=${t('device.pickColor')}
          .value=${live(inFull(picked))}
          @input=${this.onInput}
        />
        <input
          id="text"
          class="control"
          autocapitalize="off"
          spellcheck="false"
          placeholder=${t('device.noColor')}
          aria-describedby="note"
          aria-invalid=${Boolean(this.error)}
          .value=${live(this.value)}
          @input=${this.onInput}
        />
      </div>
      ${this.error ? html`<p id="note" class="note" role="alert">${this.error}</p>` : nothing}
    `;
  }
}
