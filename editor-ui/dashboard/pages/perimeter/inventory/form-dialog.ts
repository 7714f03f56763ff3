import { css, html, LitElement, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { succeeded } from '../../../store/wrappers.js';

/** A short form in a dialog. It fires `close` when it is cancelled or saved. */
export abstract class FormDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
      .buttons {
        justify-content: flex-end;
      }
    `,
  ];

  @state() private saving = false;

  /** It reports its own failure. */
  protected abstract save(): Promise<unknown>;

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    this.saving = true;
    if (await succeeded(this.save())) emit(this, 'close');
    this.saving = false;
  }

  protected renderForm(heading: string, fields: TemplateResult): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${heading} @close=${close}>
      <form class="stack" @submit=${this.onSubmit}>
        ${fields}
        <div class="buttons row">
          <fs-button @click=${close}>${t('common.cancel')}</fs-button>
          <fs-button type="submit" variant="primary" ?busy=${this.saving}>${t('common.save')}</fs-button>
        </div>
      </form>
    </fs-modal>`;
  }
}
