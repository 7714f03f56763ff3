import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { fieldStyles } from '../../../../components/field-styles.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { type FirewallRule, useFirewall } from '../../../store/firewall/index.js';

type Action = FirewallRule['action'];
const ACTIONS: Action[] = ['deny', 'allow'];

@customElement('fs-firewall-rules-dialog')
export class RulesDialog extends FormDialog {
  static override styles = [FormDialog.styles, fieldStyles];

  @state() private action: Action = 'deny';
  @state() private list = '';
  @state() private note = '';

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    const { action, list, note } = this;
    return this.firewall.addRules({ action, list, note });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('firewall.rules.add'),
      html`<fs-segmented
          label=${t('firewall.action')}
          .options=${ACTIONS.map((value) => ({ value, label: t(`firewall.${value}`) }))}
          .value=${this.action}
          @change=${({ detail }: CustomEvent<Action>) => (this.action = detail)}
        ></fs-segmented>
        <div>
          <label for="list">${t('firewall.addresses')}</label>
          <textarea
            id="list"
            class="control mono"
            rows="5"
            required
            autofocus
            spellcheck="false"
            aria-describedby="hint"
            placeholder=${'203.0.113.0/24\n2001:db8::/32'}
            @input=${({ target }: Event) => (this.list = (target as HTMLTextAreaElement).value)}
          ></textarea>
          <p id="hint" class="note">${t('firewall.rules.hint')}</p>
        </div>
        <fs-input
          maxlength="200"
          label=${t('firewall.note')}
          .value=${this.note}
          @change=${({ detail }: CustomEvent<string>) => (this.note = detail)}
        ></fs-input>`,
    );
  }
}
