import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { DRONE_STATUSES } from '../../../../components/drone-style.js';
import { baseStyles, dataStyles, now, renderEvery } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import '../../../drones/arrival-switch.js';
import '../../../exports/export-button.js';
import { droneHref, flightBadge, motionOf, statusBadge } from '../../../drones/summary.js';
import { nativeId } from '../../../store/devices/index.js';
import { allDrones, type DroneDevice, isLost, useDrones } from '../../../store/drones/index.js';
import { useGeofences } from '../../../store/geofences/index.js';
import '../registry/registry-panel.js';

const MAX_ROWS = 100;

function renderRow(drone: DroneDevice, isInside: boolean): TemplateResult {
  const { id, name, attributes, lastSeen } = drone;
  const { altitude, speed, heading } = motionOf(drone);
  const subtitle = [nativeId(id), attributes?.mac].find((text) => typeof text === 'string' && text !== name);
  return html`<tr>
    <td>
      <h3 class="truncate"><a class="cover" href=${droneHref(id)} title=${name}>${name}</a></h3>
      <p class="muted small truncate">${subtitle}</p>
    </td>
    ${[altitude, speed, heading].map((text) => html`<td class="numeric desktop-only">${text || '–'}</td>`)}
    <td class="muted desktop-only"><fs-age .time=${lastSeen}></fs-age></td>
    <td>
      <div class="toolbar">
        ${isInside ? html`<fs-badge tone="danger" icon="fence">${t('drones.breach')}</fs-badge>` : flightBadge(drone)}
        ${statusBadge(drone)}
      </div>
    </td>
  </tr>`;
}

/** The drones that detectors have heard, those in range first, and the aircraft registry. */
@customElement('fs-drones-tab')
export class DronesTab extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        padding: var(--space-page);
      }
      fs-input {
        flex: 1 1 280px;
        max-width: 360px;
      }
      fs-arrival-switch {
        margin-inline-start: auto;
      }
      .list {
        overflow: hidden;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-card);
        background: var(--color-bg-surface);
      }
      th.desktop-only {
        width: 12%;
      }
      caption {
        padding: var(--space-3);
        caption-side: bottom;
      }
      td .toolbar {
        justify-content: flex-end;
        gap: var(--space-1);
      }
      @media (max-width: 767px) {
        /* The export stays beside the search, and an id of 20 characters is whole. */
        fs-input {
          flex-basis: calc(100% - 60px);
          order: -2;
          max-width: none;
        }
        fs-export-button {
          display: block;
          order: -1;
        }
        th.end {
          width: 140px;
        }
        td:first-child {
          padding-inline-end: 0;
        }
        td:last-child {
          padding-inline-start: 0;
        }
        h3 {
          font-size: 13px;
        }
      }
    `,
  ];

  @state() private search = '';
  @state() private status = '';
  private readonly drones = useDrones(this);
  private readonly geofences = useGeofences(this);

  constructor() {
    super();
    // A drone is lost without any message when its time runs out.
    renderEvery(this, 5 * SECOND);
  }

  private isWanted({ id, name, attributes, drone }: DroneDevice): boolean {
    const search = this.search.trim().toLowerCase();
    return (
      (!this.status || drone.status === this.status) &&
      [nativeId(id), name, attributes?.mac].some(
        (text) => typeof text === 'string' && text.toLowerCase().includes(search),
      )
    );
  }

  private renderList(all: DroneDevice[]): TemplateResult {
    if (all.length === 0)
      return html`<fs-empty-state
        icon="drone"
        heading=${t('drones.none')}
        description=${t('drones.noneHint')}
      ></fs-empty-state>`;
    const found = all
      .filter((drone) => this.isWanted(drone))
      .sort((a, b) => Number(isLost(a, now())) - Number(isLost(b, now())));
    if (found.length === 0)
      return html`<fs-empty-state icon="search" heading=${t('drones.noMatch')}></fs-empty-state>`;
    const inside = new Set(this.geofences.state.occupants.map(({ entity }) => entity));
    const columns = ['altitude', 'speed', 'heading', 'lastHeard'] as const;
    return html`<table>
      <thead>
        <tr>
          <th>${t('drones.drone')}</th>
          ${columns.map((name) => html`<th class="desktop-only">${t(`drones.${name}`)}</th>`)}
          <th class="end">${t('drones.statusLabel')}</th>
        </tr>
      </thead>
      <tbody>
        ${repeat(
          found.slice(0, MAX_ROWS),
          ({ id }) => id,
          (drone) => renderRow(drone, inside.has(drone.id)),
        )}
      </tbody>
      ${
        found.length > MAX_ROWS
          ? html`<caption class="muted small">
              ${t('drones.truncated', { shown: MAX_ROWS, total: found.length })}
            </caption>`
          : nothing
      }
    </table>`;
  }

  override render(): TemplateResult {
    const all = allDrones(this.drones.state);
    const statuses = DRONE_STATUSES.map((value) => ({ value, label: t(`drones.status.${value}`) }));
    return html`<div class="stack">
      <div class="toolbar">
        <fs-input
          type="search"
          compact
          label=${t('drones.search')}
          placeholder=${t('drones.search')}
          ?hidden=${all.length === 0}
          .value=${this.search}
          @change=${({ detail }: CustomEvent<string>) => (this.search = detail)}
        ></fs-input>
        <fs-select
          compact
          label=${t('drones.statusLabel')}
          ?hidden=${all.length === 0}
          .options=${[{ value: '', label: t('drones.anyStatus') }, ...statuses]}
          .value=${this.status}
          @change=${({ detail }: CustomEvent<string>) => (this.status = detail)}
        ></fs-select>
        <fs-arrival-switch></fs-arrival-switch>
        <fs-export-button compact kind="tracks" namespace="drone"></fs-export-button>
      </div>
      ${this.drones.state.ready ? html`<div class="list">${this.renderList(all)}</div>` : html`<fs-spinner></fs-spinner>`}
      <fs-registry-panel></fs-registry-panel>
    </div>`;
  }
}
