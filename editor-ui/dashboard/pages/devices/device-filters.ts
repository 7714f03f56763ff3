import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, type Option } from '../../../components/index.js';
import { type LabelKey, networkLabel, t } from '../../../i18n/index.js';
import { STATUSES } from '../../device/status.js';
import { replaceQuery, usePlace } from '../../router.js';
import { SORTS } from './selection.js';

/** The chosen value stays on offer even when no device has it any more. */
function distinct(values: string[], chosen: string): string[] {
  return [...new Set([...values, chosen])].filter(Boolean).sort();
}

/** The controls above the devices. What they choose is kept in the address. */
@customElement('fs-device-filters')
export class DeviceFilters extends LitElement {
  static override styles = baseStyles;

  @property({ attribute: false }) devices: Entity[] = [];
  private readonly place = usePlace(this);

  private setter(name: string): (event: CustomEvent<string>) => void {
    return (event) => replaceQuery({ [name]: event.detail, page: undefined });
  }

  /** `unset` labels the choice that leaves the parameter out. */
  private renderSelect(name: string, label: LabelKey, unset: LabelKey, options: Option[]): TemplateResult {
    return html`<fs-select
      compact
      label=${t(label)}
      ?hidden=${options.length === 0}
      .options=${[{ value: '', label: t(unset) }, ...options]}
      .value=${this.place.param(name)}
      @change=${this.setter(name)}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const { devices, place } = this;
    const networks = distinct(
      devices.map((device) => device.namespace),
      place.param('network'),
    ).map((value) => ({ value, label: networkLabel(value) }));
    const tags = distinct(
      devices.flatMap((device) => device.tags),
      place.param('tag'),
    ).map((value) => ({ value, label: value }));
    const statuses = STATUSES.map((value) => ({ value, label: t(`common.status.${value}`) }));
    const sorts = SORTS.slice(1).map((value) => ({ value, label: t(`devices.sort.${value}`) }));
    const anyHidden = place.param('hidden') || devices.some((device) => device.hidden);
    const hidden = (['with', 'only'] as const).map((value) => ({
      value,
      label: t(`devices.hidden.${value}`),
    }));

    return html`<fs-filter-bar>
      <fs-input
        slot="search"
        compact
        type="search"
        label=${t('devices.search')}
        placeholder=${t('devices.search')}
        .value=${place.param('search')}
        @change=${this.setter('search')}
      ></fs-input>
      ${this.renderSelect('network', 'devices.network', 'devices.allNetworks', networks)}
      ${this.renderSelect('status', 'devices.status', 'devices.allStatuses', statuses)}
      ${this.renderSelect('tag', 'devices.tag', 'devices.allTags', tags)}
      ${this.renderSelect('hidden', 'devices.visibility', 'devices.hidden.without', anyHidden ? hidden : [])}
      ${this.renderSelect('sort', 'devices.sort', 'devices.sort.name', sorts)}
    </fs-filter-bar>`;
  }
}
