import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { LEVELS } from '../../../components/alarm-style.js';
import { baseStyles, type Option } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { levelLabel } from '../../alarms/summary.js';
import { type PlaceAccessor, replaceQuery, usePlace } from '../../router.js';
import type { AlarmFilter } from '../../store/alarms/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';

const STATES = ['open', 'active', 'unacknowledged', 'shelved', 'closed'] as const;

export function filterAt(place: PlaceAccessor): AlarmFilter {
  return {
    search: place.param('search').trim() || undefined,
    state: STATES.find((state) => state === place.param('state')),
    level: LEVELS.find((level) => level === place.param('level')),
    entity: place.param('entity') || undefined,
  };
}

@customElement('fs-alarm-filters')
export class AlarmFilters extends LitElement {
  static override styles = baseStyles;

  private readonly place = usePlace(this);
  private readonly devices = useDevices(this);

  /** The chosen one is listed even if it was deleted, since its alarms remain. */
  private deviceOptions(): Option[] {
    const { state } = this.devices;
    const ids = new Set([...Object.keys(state.byId), this.place.param('entity')].filter(Boolean));
    return [...ids]
      .map((value) => ({ value, label: deviceName(state, value) }))
      .sort((a, b) => a.label.localeCompare(b.label));
  }

  private renderSelect(name: 'state' | 'level' | 'entity', options: Option[]): TemplateResult {
    return html`<fs-select
      compact
      label=${t(`alarms.filter.${name}`)}
      .options=${[{ value: '', label: t(`alarms.any.${name}`) }, ...options]}
      .value=${this.place.param(name)}
      @change=${({ detail }: CustomEvent<string>) => replaceQuery({ [name]: detail })}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const states = STATES.map((value) => ({ value, label: t(`alarms.state.${value}`) }));
    const levels = LEVELS.map((value) => ({ value, label: levelLabel(value) }));
    return html`<fs-filter-bar>
      <fs-input
        slot="search"
        compact
        type="search"
        maxlength="200"
        label=${t('alarms.search')}
        placeholder=${t('alarms.search')}
        .value=${this.place.param('search')}
        @change=${({ detail }: CustomEvent<string>) => replaceQuery({ search: detail })}
      ></fs-input>
      ${this.renderSelect('state', states)} ${this.renderSelect('level', levels)}
      ${this.renderSelect('entity', this.deviceOptions())}
    </fs-filter-bar>`;
  }
}
