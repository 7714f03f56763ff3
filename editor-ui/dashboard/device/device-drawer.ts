import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import { baseStyles, now, renderEvery } from '../../components/index.js';
import { SECOND, t } from '../../i18n/index.js';
import { renderDeviceAlarms } from '../alarms/device-alarms.js';
import '../commands/device-commands.js';
import { hrefTo, replaceQuery, usePlace } from '../router.js';
import { isSettled, typesFor, useCommands } from '../store/commands/index.js';
import { deviceName, findDevice, statusAt, useDevices } from '../store/devices/index.js';
import { isMeshNetwork } from '../store/mesh/index.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule } from '../store/settings/index.js';
import './device-details.js';
import './device-history.js';
import './device-peers.js';
import './device-receptions.js';
import './device-removal.js';
import './device-settings.js';
import './device-tiles.js';
import './device-token.js';
import './device-values.js';
import { statusBadge } from './status.js';
import { subtitleOf } from './summary.js';
import { trackButton } from './track-button.js';

const TABS = ['values', 'alarms', 'history', 'receptions', 'peers', 'commands', 'settings'] as const;
type Tab = (typeof TABS)[number];

const tabLabel = (tab: Tab): string =>
  t(tab === 'commands' ? 'commands.title' : tab === 'peers' ? 'meshMap.peers' : `device.tab.${tab}`);

/** A watch list's alarm may be about a stranger, which only the inventory knows. */
function renderMissing(id: string): TemplateResult {
  if (!id.startsWith('mac:') || !showsModule('perimeter'))
    return html`<fs-empty-state
      icon="search"
      heading=${t('device.missing')}
      description=${t('device.missingHint')}
    ></fs-empty-state>`;
  return html`<fs-empty-state icon="signal" heading=${t('inventory.stranger')}>
    <fs-button href=${hrefTo('/perimeter', { view: 'inventory', heard: id })}
      >${t('inventory.lookUp')}</fs-button
    >
  </fs-empty-state>`;
}

/** Everything about one device. `?device=<id>` opens it over any page, and `tab` picks its section. */
@customElement('fs-device-drawer')
export class DeviceDrawer extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      .summary {
        margin-top: calc(-1 * var(--space-2));
        padding: 0 var(--space-page) var(--space-1);
      }
      .summary .row {
        flex-wrap: wrap;
        min-height: var(--control-height);
      }
    `,
  ];

  @property() deviceId = '';
  private readonly devices = useDevices(this);
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);
  private readonly place = usePlace(this);

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  private close(): void {
    replaceQuery({ device: undefined, tab: undefined });
  }

  private renderTab(tab: Tab, device: Entity): TemplateResult {
    switch (tab) {
      case 'values':
        return html`<fs-device-values .device=${device}></fs-device-values
          ><fs-device-tiles .device=${device}></fs-device-tiles
          ><fs-device-details .device=${device}></fs-device-details>`;
      case 'alarms':
        return renderDeviceAlarms(device.id);
      case 'history':
        return html`<fs-device-history .deviceId=${device.id}></fs-device-history>`;
      case 'receptions':
        return html`<fs-device-receptions .receptions=${device.heardBy}></fs-device-receptions>`;
      case 'peers':
        return html`<fs-device-peers .deviceId=${device.id}></fs-device-peers>`;
      case 'commands':
        return html`<fs-device-commands .deviceId=${device.id}></fs-device-commands>`;
      case 'settings':
        return html`<fs-device-settings .device=${device}></fs-device-settings>
          ${device.namespace === 'station' ? html`<fs-device-token .deviceId=${device.id}></fs-device-token>` : nothing}
          <fs-device-removal .device=${device} @removed=${this.close}></fs-device-removal>`;
    }
  }

  private renderDevice(device: Entity): TemplateResult {
    const offered: Partial<Record<Tab, boolean>> = {
      peers: showsModule('mesh') && isMeshNetwork(device.namespace),
      commands: showsModule('commands') && typesFor(this.commands.state, device.id).length > 0,
      settings: may(this.session.state, 'operator'),
    };
    const tabs = TABS.filter((name) => offered[name] ?? true);
    const tab = tabs.find((name) => name === this.place.param('tab')) ?? 'values';
    return html`
      <div slot="header" class="summary">
        <p class="muted truncate">${subtitleOf(device)}</p>
        <div class="row">
          ${statusBadge(statusAt(device, now()))}
          <fs-age class="muted small" .time=${device.lastSeen}></fs-age>
          ${device.hidden ? html`<fs-badge icon="hidden">${t('device.hidden')}</fs-badge>` : nothing}
          <span class="grow"></span>
          <div class="row">
            ${trackButton(device, this.session.state)}
            ${device.position && !device.hidden ? html`<fs-button compact icon="pin" href=${hrefTo('/map', { focus: device.id })}>${t('device.showOnMap')}</fs-button>` : nothing}
          </div>
        </div>
      </div>
      <fs-tabs
        slot="header"
        label=${t('device.sections')}
        .options=${tabs.map((value) => ({ value, label: tabLabel(value) }))}
        .value=${tab}
        @change=${(event: CustomEvent<Tab>) => replaceQuery({ tab: event.detail })}
      ></fs-tabs>
      <div class="stack" role="tabpanel" aria-label=${tabLabel(tab)}>${this.renderTab(tab, device)}</div>
    `;
  }

  override render(): TemplateResult {
    const { state } = this.devices;
    const ready = state.ready && isSettled(this.commands.state);
    const device = ready ? findDevice(state, this.deviceId) : undefined;
    const absent = ready ? renderMissing(this.deviceId) : html`<fs-spinner></fs-spinner>`;
    return html`<fs-drawer heading=${deviceName(state, this.deviceId)} @close=${this.close}
      >${device ? this.renderDevice(device) : absent}</fs-drawer
    >`;
  }
}
