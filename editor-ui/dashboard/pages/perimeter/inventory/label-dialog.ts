import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { InventoryDevice } from '../../../../../runtime/model/api/inventory.js';
import '../../../../components/chips.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { findDevice, useDevices } from '../../../store/devices/index.js';
import { useHeardDevice } from '../../../store/inventory/index.js';

@customElement('fs-heard-label')
export class HeardLabel extends FormDialog {
  @property({ attribute: false }) device!: InventoryDevice;
  private readonly heard = useHeardDevice(this);
  private readonly devices = useDevices(this);
  @state() private alias = '';
  @state() private tags: string[] = [];

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    this.alias = findDevice(this.devices.state, this.device.id)?.alias ?? '';
    this.tags = this.device.tags;
  }

  protected save(): Promise<unknown> {
    return this.heard.label(this.device.id, {
      alias: this.alias.trim() || null,
      tags: this.tags.length > 0 ? this.tags : null,
    });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('inventory.label'),
      html`<fs-input
          maxlength="80"
          label=${t('inventory.name')}
          .value=${this.alias}
          @change=${({ detail }: CustomEvent<string>) => (this.alias = detail)}
        ></fs-input>
        <fs-chips
          label=${t('inventory.tags')}
          .value=${this.tags}
          @change=${({ detail }: CustomEvent<string[]>) => (this.tags = detail)}
        ></fs-chips>
        <p class="muted small">${t('inventory.labelHint')}</p>`,
    );
  }
}
