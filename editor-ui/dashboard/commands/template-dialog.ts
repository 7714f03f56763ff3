import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CommandRequest } from '../../../runtime/model/command.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useCommands } from '../store/commands/index.js';
import { succeeded } from '../store/wrappers.js';

/** Asks for a name, and saves the request under it. */
@customElement('fs-template-dialog')
export class TemplateDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 420px;
        display: contents;
      }
      .toolbar {
        justify-content: flex-end;
      }
    `,
  ];

  @property({ attribute: false }) request!: CommandRequest;
  @state() private name = '';
  @state() private busy = false;
  private readonly commands = useCommands(this);

  private close(): void {
    emit(this, 'close');
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy || !this.name.trim()) return;
    this.busy = true;
    if (await succeeded(this.commands.saveTemplate(this.name.trim(), this.request))) this.close();
    this.busy = false;
  }

  override render(): TemplateResult {
    return html`<fs-modal heading=${t('commands.saveTemplate')} @close=${this.close}>
      <form class="stack" @submit=${this.onSubmit}>
        <fs-input
          autofocus
          required
          maxlength="80"
          label=${t('commands.templateName')}
          hint=${t('commands.templateHint')}
          @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
        ></fs-input>
        <div class="toolbar">
          <fs-button @click=${this.close}>${t('common.cancel')}</fs-button>
          <fs-button type="submit" variant="primary" ?busy=${this.busy}>${t('common.save')}</fs-button>
        </div>
      </form>
    </fs-modal>`;
  }
}
