import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { InventoryFilter, InventoryQuery } from '../../../../../runtime/model/api/inventory.js';
import { baseStyles, type Option } from '../../../../components/index.js';
import { DAY, HOUR, MINUTE, t } from '../../../../i18n/index.js';
import { type PlaceAccessor, replaceQuery, usePlace } from '../../../router.js';
import { useDevices } from '../../../store/devices/index.js';

const BANDS = ['WiFi', 'BLE'] as const;
const SORTS = ['lastSeen', 'firstSeen', 'hits', 'rssi', 'name', 'vendor', 'mac'] as const;
const SHOWS = { fixed: { randomised: false }, randomised: { randomised: true }, kept: { kept: true } };
const PERIODS_MS = { recent: 15 * MINUTE, hour: HOUR, day: DAY };

const keysOf = <Key extends string>(choices: Record<Key, unknown>): Key[] => Object.keys(choices) as Key[];

export function isFiltered(place: PlaceAccessor): boolean {
  return ['find', 'band', 'show', 'within', 'by'].some((name) => place.param(name));
}

const chosen = <Value>(place: PlaceAccessor, name: string, values: readonly Value[]): Value | undefined =>
  values.find((value) => value === place.param(name));

export function filterAt(place: PlaceAccessor, now: number): InventoryFilter {
  const [show, period] = [chosen(place, 'show', keysOf(SHOWS)), chosen(place, 'within', keysOf(PERIODS_MS))];
  return {
    search: place.param('find') || undefined,
    band: chosen(place, 'band', BANDS),
    detector: place.param('by') || undefined,
    since: period && now - PERIODS_MS[period],
    ...(show && SHOWS[show]),
  };
}

export function queryAt(place: PlaceAccessor, now: number): Partial<InventoryQuery> {
  return { ...filterAt(place, now), sort: chosen(place, 'sort', SORTS) };
}

@customElement('fs-inventory-filters')
export class InventoryFilters extends LitElement {
  static override styles = baseStyles;

  private readonly place = usePlace(this);
  private readonly devices = useDevices(this);

  /** The label doubles as the choice that leaves the parameter out. */
  private renderSelect(name: string, label: string, options: Option[]): TemplateResult {
    return html`<fs-select
      compact
      label=${label}
      .options=${[{ value: '', label }, ...options]}
      .value=${this.place.param(name)}
      @change=${({ detail }: CustomEvent<string>) => replaceQuery({ [name]: detail })}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const bands = BANDS.map((value) => ({ value, label: t(`inventory.band.${value}`) }));
    const shows = keysOf(SHOWS).map((value) => ({ value, label: t(`inventory.show.${value}`) }));
    const periods = keysOf(PERIODS_MS).map((value) => ({ value, label: t(`inventory.within.${value}`) }));
    const sorts = SORTS.slice(1).map((value) => ({ value, label: t(`inventory.sort.${value}`) }));
    const detectors = Object.values(this.devices.state.byId)
      .filter(({ namespace }) => namespace === 'antihunter')
      .map(({ id, name }) => ({ value: id, label: name }));
    return html`<fs-filter-bar>
      <fs-input
        slot="search"
        compact
        type="search"
        maxlength="100"
        label=${t('inventory.search')}
        placeholder=${t('inventory.search')}
        .value=${this.place.param('find')}
        @change=${({ detail }: CustomEvent<string>) => replaceQuery({ find: detail })}
      ></fs-input>
      ${this.renderSelect('band', t('inventory.anyBand'), bands)}
      ${this.renderSelect('show', t('inventory.anyDevice'), shows)}
      ${this.renderSelect('by', t('inventory.anyDetector'), detectors)}
      ${this.renderSelect('within', t('inventory.anyTime'), periods)}
      ${this.renderSelect('sort', t('inventory.sort.lastSeen'), sorts)}
    </fs-filter-bar>`;
  }
}
