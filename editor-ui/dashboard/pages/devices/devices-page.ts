import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, now, renderEvery } from '../../../components/index.js';
import { SECOND, t } from '../../../i18n/index.js';
import { loadPreference, savePreference } from '../../../preferences.js';
import { deviceHref, hrefTo, replaceQuery, usePlace } from '../../router.js';
import { statusAt, useDevices } from '../../store/devices/index.js';
import { may, useSession } from '../../store/session/index.js';
import './device-card.js';
import './device-filters.js';
import './device-table.js';
import { type DeviceFilter, FILTER_NAMES, filterDevices, sortDevices, SORTS } from './selection.js';
import './waiting-devices.js';

/** It divides into two, three or four columns. */
const PAGE_SIZE = 48;
const VIEWS = ['cards', 'list'] as const;
type View = (typeof VIEWS)[number];

@customElement('fs-devices-page')
export class DevicesPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        scroll-margin-top: var(--space-page);
      }
      .ways {
        justify-content: center;
      }
      .cards {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(310px, 100%), 1fr));
        gap: var(--space-3);
      }
    `,
  ];

  private readonly devices = useDevices(this);
  private readonly place = usePlace(this);
  private readonly session = useSession(this);
  @state() private view: View = loadPreference('devicesView', VIEWS) ?? 'cards';

  constructor() {
    super();
    renderEvery(this, 2 * SECOND);
  }

  private select(all: Entity[]): Entity[] {
    const filter = Object.fromEntries(
      FILTER_NAMES.map((name) => [name, this.place.param(name)]),
    ) as DeviceFilter;
    const sort = SORTS.find((name) => name === this.place.param('sort')) ?? 'name';
    return sortDevices(filterDevices(all, filter, now()), sort, now());
  }

  private onView({ detail: view }: CustomEvent<View>): void {
    this.view = view;
    savePreference('devicesView', view);
  }

  private onPage({ detail: page }: CustomEvent<number>): void {
    replaceQuery({ page: String(page) });
    this.scrollIntoView();
  }

  private renderDevices(selected: Entity[]): TemplateResult {
    if (selected.length === 0) {
      return html`<fs-empty-state
        icon="search"
        heading=${t('devices.noMatch')}
        description=${t('devices.noMatchHint')}
      >
        <fs-button href=${hrefTo('/devices')}>${t('common.clearFilters')}</fs-button>
      </fs-empty-state>`;
    }
    const asked = Math.max(1, parseInt(this.place.param('page')) || 1);
    const page = Math.min(asked, Math.ceil(selected.length / PAGE_SIZE));
    const shown = selected.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    return html`
      ${
        this.view === 'list'
          ? html`<fs-card flush><fs-device-table .devices=${shown}></fs-device-table></fs-card>`
          : html`<div class="cards">
              ${repeat(
                shown,
                ({ id }) => id,
                (device) =>
                  html`<fs-device-card
                    .device=${device}
                    .status=${statusAt(device, now())}
                    .href=${deviceHref(device.id)}
                  ></fs-device-card>`,
              )}
            </div>`
      }
      <fs-pagination
        .page=${page}
        .size=${PAGE_SIZE}
        .total=${selected.length}
        @change=${this.onPage}
      ></fs-pagination>
    `;
  }

  override render(): TemplateResult {
    if (!this.devices.state.ready) return html`<fs-spinner></fs-spinner>`;
    const all = Object.values(this.devices.state.byId);
    const mayAdd = may(this.session.state, 'operator');
    const addHref = hrefTo('/devices/add');
    const addLabel = t('provisioning.title');
    if (all.length === 0) {
      return html`<div class="stack">
        <fs-page-header heading=${t('shell.devices')}></fs-page-header>
        <fs-waiting-devices></fs-waiting-devices>
        <fs-empty-state icon="device" heading=${t('devices.none')} description=${t('devices.noneHint')}>
          <div class="toolbar ways">
            <fs-button variant="primary" href=${hrefTo('/')}>${t('overview.connect')}</fs-button>
            ${mayAdd ? html`<fs-button icon="plus" href=${addHref}>${addLabel}</fs-button>` : nothing}
          </div>
        </fs-empty-state>
      </div>`;
    }
    const selected = this.select(all);
    const views = VIEWS.map((value) => ({ value, icon: value, label: t(`devices.${value}`) }));
    return html`<div class="stack">
      <fs-page-header
        heading=${t('shell.devices')}
        description=${t('devices.count', { count: selected.length })}
      >
        <fs-segmented
          label=${t('devices.view')}
          .options=${views}
          .value=${this.view}
          @change=${this.onView}
        ></fs-segmented>
        ${
          mayAdd
            ? html`<fs-button class="desktop-only" variant="primary" icon="plus" href=${addHref}
                  >${addLabel}</fs-button
                >
                <fs-button
                  class="phone-only"
                  variant="primary"
                  icon="plus"
                  href=${addHref}
                  label=${addLabel}
                ></fs-button>`
            : nothing
        }
      </fs-page-header>
      <fs-waiting-devices></fs-waiting-devices>
      <fs-device-filters .devices=${all}></fs-device-filters>
      ${this.renderDevices(selected)}
    </div>`;
  }
}
