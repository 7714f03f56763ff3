import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { InventorySettings } from '../../../../../runtime/model/api/inventory.js';
import '../../../../components/number-field.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useInventory } from '../../../store/inventory/index.js';

@customElement('fs-inventory-limits')
export class InventoryLimits extends FormDialog {
  @property({ attribute: false }) settings!: InventorySettings;
  private readonly inventory = useInventory(this);
  @state() private typed: Partial<InventorySettings> = {};

  protected save(): Promise<unknown> {
    return this.inventory.configure({ ...this.settings, ...this.typed });
  }

  private renderLimit(name: keyof InventorySettings, min: number, max: number): TemplateResult {
    return html`<fs-number
      required
      ?integer=${name === 'maxDevices'}
      label=${t(`inventory.${name}`)}
      hint=${t(`inventory.${name}Hint`)}
      .min=${min}
      .max=${max}
      .value=${{ ...this.settings, ...this.typed }[name]}
      @change=${({ detail }: CustomEvent<number>) => (this.typed = { ...this.typed, [name]: detail })}
    ></fs-number>`;
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('inventory.limits'),
      html`${this.renderLimit('keepDays', 0.01, 3650)}${this.renderLimit('maxDevices', 10, 100_000)}`,
    );
  }
}
