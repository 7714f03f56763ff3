import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { baseStyles, emit } from '../components/index.js';
import { t } from '../i18n/index.js';
import { messageOf, wasToasted } from './store/wrappers.js';

/** A short form in a dialog. It fires `close` when it is cancelled or saved. */
export abstract class FormDialog extends LitElement {
  static override styles: CSSResultGroup = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
    `,
  ];

  @state() protected refusal = '';
  @state() protected submitted = false;
  @state() private saving = false;

  /** If it throws, the dialog stays open and says why. */
  protected abstract save(): Promise<unknown>;

  /** For what the fields cannot check by themselves. */
  protected isValid(): boolean {
    return true;
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    this.submitted = true;
    if (this.saving || !this.isValid()) return;
    this.saving = true;
    try {
      await this.save();
      emit(this, 'close');
    } catch (error) {
      this.refusal = wasToasted(error) ? '' : messageOf(error);
    }
    this.saving = false;
  }

  protected renderForm(heading: string, fields: TemplateResult, action = t('common.save')): TemplateResult {
    const close = (): void => emit(this, 'close');
    const submit = (): void => this.renderRoot.querySelector('form')!.requestSubmit();
    return html`<fs-modal heading=${heading} @close=${close}>
      <form class="stack" @submit=${this.onSubmit}>
        ${fields} ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      </form>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button slot="footer" variant="primary" ?busy=${this.saving} @click=${submit}>${action}</fs-button>
    </fs-modal>`;
  }
}
