import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CommandRequest } from '../../../runtime/model/command.js';
import { t } from '../../i18n/index.js';
import { FormDialog } from '../form-dialog.js';
import { useCommands } from '../store/commands/index.js';

/** Asks for a name, and saves the request under it. */
@customElement('fs-template-dialog')
export class TemplateDialog extends FormDialog {
  @property({ attribute: false }) request!: CommandRequest;
  @state() private name = '';
  private readonly commands = useCommands(this);

  protected override isValid(): boolean {
    return this.name.trim() !== '';
  }

  protected save(): Promise<unknown> {
    return this.commands.saveTemplate(this.name.trim(), this.request);
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('commands.saveTemplate'),
      html`<fs-input
        autofocus
        required
        maxlength="80"
        label=${t('commands.templateName')}
        hint=${t('commands.templateHint')}
        @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}
      ></fs-input>`,
    );
  }
}
