import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import '../../../../components/chips.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useFirewall } from '../../../store/firewall/index.js';

@customElement('fs-proxies-dialog')
export class ProxiesDialog extends FormDialog {
  @property({ attribute: false }) given: string[] = [];
  @state() private typed?: string[];

  private readonly firewall = useFirewall(this);

  protected save(): Promise<void> {
    return this.firewall.saveSettings({ trustedProxies: this.typed ?? this.given });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('firewall.proxies'),
      html`<fs-chips
        label=${t('firewall.addresses')}
        placeholder="127.0.0.1"
        hint=${t('firewall.proxies.hint')}
        .value=${this.typed ?? this.given}
        @change=${({ detail }: CustomEvent<string[]>) => (this.typed = detail)}
      ></fs-chips>`,
    );
  }
}
