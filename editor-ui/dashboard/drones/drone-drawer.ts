import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { DRONE_STATUSES } from '../../components/drone-style.js';
import { baseStyles, dataStyles, renderEvery } from '../../components/index.js';
import type { Segmented } from '../../components/segmented.js';
import { formatCoordinates, formatDateTime, formatValue, SECOND, t } from '../../i18n/index.js';
import '../pages/perimeter/registry/registration.js';
import { hrefTo, hrefWith, replaceQuery } from '../router.js';
import { deviceName, nativeId } from '../store/devices/index.js';
import { type DroneDevice, type DroneStatus, findDrone, useDrones } from '../store/drones/index.js';
import { useGeofences } from '../store/geofences/index.js';
import { may, useSession } from '../store/session/index.js';
import { succeeded } from '../store/wrappers.js';
import './arrival-switch.js';
import { flightBadge, motionOf, statusBadge } from './summary.js';

type Fact = [name: string, value: string | TemplateResult];

function factsOf(device: DroneDevice): Fact[] {
  const { id, position, attributes, firstSeen, lastSeen, drone } = device;
  const { altitude, speed, heading } = motionOf(device);
  const facts: Fact[] = [
    [t('drones.id'), nativeId(id)],
    [t('drones.mac'), typeof attributes?.mac === 'string' ? attributes.mac : ''],
    [
      t('drones.position'),
      position
        ? html`${formatCoordinates(position)} <fs-age class="muted" .time=${position.time}></fs-age>`
        : t('drones.noFix'),
    ],
    [t('drones.altitude'), altitude],
    [t('drones.speed'), speed],
    [t('drones.heading'), heading],
    [t('drones.operator'), drone.operator ? formatCoordinates(drone.operator) : ''],
    [t('drones.lastHeard'), html`<fs-age .time=${lastSeen}></fs-age>`],
    [t('drones.firstHeard'), formatDateTime(firstSeen)],
  ];
  return facts.filter(([, value]) => value !== '');
}

function renderFacts(facts: Fact[]): TemplateResult {
  return html`<dl class="facts">
    ${facts.map(
      ([name, value]) =>
        html`<dt class="wrap">${name}</dt>
          <dd class="wrap">${value}</dd>`,
    )}
  </dl>`;
}

/** Everything about one drone. `?drone=<id>` opens it over any page. */
@customElement('fs-drone-drawer')
export class DroneDrawer extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      :host {
        --drawer-width: 460px;
        display: contents;
      }
      [slot='header'] {
        gap: var(--space-1);
        padding: 0 var(--space-page);
      }
      section.stack {
        gap: var(--space-2);
      }
      .ruled {
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      [slot='footer'] {
        flex: 1;
        margin-top: var(--space-3);
      }
    `,
  ];

  @property() droneId = '';
  private readonly drones = useDrones(this);
  private readonly geofences = useGeofences(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    // A drone is lost without any message when its time runs out.
    renderEvery(this, 5 * SECOND);
  }

  private async mark({ detail, target }: CustomEvent<DroneStatus>, before: DroneStatus): Promise<void> {
    if (!(await succeeded(this.drones.setStatus(this.droneId, detail)))) (target as Segmented).value = before;
  }

  private renderBreaches(): TemplateResult | typeof nothing {
    const { fences, occupants } = this.geofences.state;
    const inside = new Set(
      occupants.filter(({ entity }) => entity === this.droneId).map(({ fenceId }) => fenceId),
    );
    const names = fences.filter(({ id }) => inside.has(id)).map(({ name }) => name);
    return names.length > 0
      ? html`<fs-notice>${t('drones.inside', { fences: names.join(', ') })}</fs-notice>`
      : nothing;
  }

  private renderChoice(status: DroneStatus): TemplateResult {
    return html`<section class="stack">
      <fs-segmented
        label=${t('drones.statusLabel')}
        .options=${DRONE_STATUSES.map((value) => ({ value, label: t(`drones.status.${value}`) }))}
        .value=${status}
        @change=${(event: CustomEvent<DroneStatus>) => this.mark(event, status)}
      ></fs-segmented>
      <p class="muted small">${t('drones.statusHint')}</p>
    </section>`;
  }

  private renderDrone(device: DroneDevice): TemplateResult {
    const { id, position, hidden, heardBy } = device;
    const hearings = heardBy.map(({ receiver, rssi, time, lost }): Fact => [
      deviceName(this.drones.state, receiver),
      html`${formatValue(rssi, 'dBm')}
        <span class="muted"><fs-age .time=${time}></fs-age>${lost ? ` · ${t('drones.lost')}` : ''}</span>`,
    ]);
    return html`
      <div slot="header" class="toolbar">${statusBadge(device)}${flightBadge(device)}</div>
      <div class="stack">
        ${this.renderBreaches()}
        ${may(this.session.state, 'operator') ? this.renderChoice(device.drone.status) : nothing}
        <div class="toolbar">
          <fs-button compact icon="pin" ?hidden=${!position || hidden} href=${hrefTo('/map', { focus: id })}
            >${t('device.showOnMap')}</fs-button
          >
          <fs-button compact icon="device" href=${hrefWith({ device: id })}>${t('drones.more')}</fs-button>
        </div>
        <section class="ruled">${renderFacts(factsOf(device))}</section>
        <section class="stack ruled" ?hidden=${hearings.length === 0}>
          <h3>${t('drones.heardBy')}</h3>
          ${renderFacts(hearings)}
        </section>
        <section class="stack ruled">
          <h3>${t('drones.registration')}</h3>
          <fs-registration .droneId=${id}></fs-registration>
        </section>
      </div>
      <fs-arrival-switch slot="footer"></fs-arrival-switch>
    `;
  }

  override render(): TemplateResult {
    const { state } = this.drones;
    const drone = findDrone(state, this.droneId);
    const absence = state.ready
      ? html`<fs-empty-state icon="drone" heading=${t('drones.missing')}></fs-empty-state>`
      : html`<fs-spinner></fs-spinner>`;
    return html`<fs-drawer
      heading=${deviceName(state, this.droneId)}
      @close=${() => replaceQuery({ drone: undefined })}
      >${drone ? this.renderDrone(drone) : absence}</fs-drawer
    >`;
  }
}
