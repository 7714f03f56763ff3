import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { InventoryDevice } from '../../../../../runtime/model/api/inventory.js';
import type { Rule, RuleSettings } from '../../../../../runtime/model/rule.js';
import { t } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useRules } from '../../../store/rules/index.js';
import type { ConditionOf } from '../../rules/kinds/kind.js';
import { watchlist } from '../../rules/kinds/watchlist.js';

type WatchList = Rule & { when: ConditionOf<'watchlist'> };

/** In a list whose every part must match, a first address would shut out all that it matches now. */
function takesAddresses(rule: Rule): rule is WatchList {
  return rule.when.type === 'watchlist' && (rule.when.match === 'any' || rule.when.macs.length > 0);
}

/** Puts a device on a new or an existing watch-list rule. */
@customElement('fs-watch-dialog')
export class WatchDialog extends FormDialog {
  @property({ attribute: false }) device!: InventoryDevice;
  private readonly rules = useRules(this);
  @state() private chosen = '';
  @state() private name = t('inventory.watchList');

  private get lists(): WatchList[] {
    return this.rules.state.items?.filter(takesAddresses) ?? [];
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) void this.rules.load();
  }

  protected async save(): Promise<void> {
    const fresh = {
      id: undefined,
      name: this.name.trim(),
      enabled: true,
      cooldownS: 0,
      when: watchlist.start,
    };
    const { id, when, ...rest } = this.lists.find((list) => list.id === this.chosen) ?? fresh;
    const settings: RuleSettings = {
      ...rest,
      when: { ...when, macs: [...new Set([...when.macs, this.device.mac])] },
    };
    await this.rules.save(settings, id);
  }

  override render(): TemplateResult {
    const options = [
      { value: '', label: t('inventory.newList') },
      ...this.lists.map(({ id, name, enabled }) => ({
        value: id,
        label: enabled ? name : t('inventory.listOff', { name }),
      })),
    ];
    return this.renderForm(
      t('inventory.watchTitle'),
      html`<p class="muted">${t('inventory.watchHint', { mac: this.device.mac })}</p>
        ${this.device.randomised ? html`<fs-notice tone="warn">${t('inventory.mayChange')}</fs-notice>` : nothing}
        <fs-select
          label=${t('inventory.watchList')}
          .options=${options}
          .value=${this.chosen}
          @change=${({ detail }: CustomEvent<string>) => (this.chosen = detail)}
        ></fs-select>
        ${this.chosen ? nothing : html`<fs-input required maxlength="120" label=${t('inventory.name')} .value=${this.name} @change=${({ detail }: CustomEvent<string>) => (this.name = detail)}></fs-input>`}`,
    );
  }
}
