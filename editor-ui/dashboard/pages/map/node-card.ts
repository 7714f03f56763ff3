import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, dataStyles, type Tone } from '../../../components/index.js';
import {
  formatCoordinates,
  formatDateTime,
  formatDistance,
  formatValue,
  splitMetric,
  t,
} from '../../../i18n/index.js';
import { trackButton } from '../../device/track-button.js';
import { listNames } from '../../observations/describe.js';
import { deviceHref, hrefTo } from '../../router.js';
import { deviceName, type DeviceStatus, findDevice, useDevices } from '../../store/devices/index.js';
import { isMeshNetwork } from '../../store/mesh/index.js';
import { useSession } from '../../store/session/index.js';
import { showsModule } from '../../store/settings/index.js';
import { renderCriticalNote, renderObserverBadge, renderPeerCounts } from './mesh/node-facts.js';
import { popupHeaderStyles, renderNodeHeader } from './popup-header.js';
import type { Scene } from './scene.js';

const MAX_VALUES = 3;
const TONES: Record<DeviceStatus, Tone> = {
  online: 'ok',
  late: 'warn',
  offline: 'danger',
  unknown: 'neutral',
};

/** The popup of a marker. It fires `close`. */
@customElement('fs-node-card')
export class NodeCard extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    popupHeaderStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-3);
        padding: var(--space-3) var(--space-4) var(--space-4);
      }
      footer fs-button {
        flex: auto;
      }
      .planning {
        width: 100%;
      }
      .facts {
        grid-template-columns: minmax(0, 1fr) auto;
        gap: var(--space-1) var(--space-2);
      }
      dd {
        max-width: 150px;
        text-align: end;
      }
    `,
  ];

  @property() entity = '';
  @property({ attribute: false }) scene?: Scene;

  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private renderValues({ values, units }: Entity): TemplateResult[] {
    return Object.entries(values)
      .filter(([, value]) => typeof value !== 'object')
      .slice(0, MAX_VALUES)
      .map(
        ([metric, value]) =>
          html`<dt class="truncate">${splitMetric(metric).label}</dt>
            <dd class="truncate">${formatValue(value, units[metric])}</dd>`,
      );
  }

  private renderPlanning(from: string): TemplateResult {
    return html`<div class="row planning">
      ${(['sight', 'coverage'] as const).map((view) => html`<fs-button compact href=${hrefTo('/planning', { view, from })}>${t(`meshMap.${view}`)}</fs-button>`)}
    </div>`;
  }

  override render(): TemplateResult {
    const device = findDevice(this.devices.state, this.entity);
    const node = this.scene?.nodes.get(this.entity);
    if (!device || !node) return html``;
    const { live, mesh } = this.scene!;
    const { accuracyM, time, receivers = [] } = node.fix;
    const names = listNames(receivers.map((id) => deviceName(this.devices.state, id)));
    return html`
      ${renderNodeHeader(this, node)}
      <p class="toolbar muted small">
        ${
          live
            ? html`<fs-badge tone=${TONES[node.status]}>${t(`common.status.${node.status}`)}</fs-badge
                ><fs-age .time=${device.lastSeen}></fs-age>`
            : device.fixedPosition
              ? t('device.fixedPosition')
              : t('map.fixTime', { time: formatDateTime(time) })
        }
        ${renderObserverBadge(mesh, device.id)}
      </p>
      ${renderCriticalNote(mesh, device.id)}
      <p class="small wrap" ?hidden=${!node.estimated}>
        <strong>${t('tracking.estimate')}</strong><br /><span class="muted">${names}</span>
      </p>
      <dl class="facts small numeric">
        <dt>${t('map.position')}</dt>
        <dd>${formatCoordinates(node)}</dd>
        ${
          accuracyM
            ? html`<dt>${t(node.estimated ? 'tracking.radius' : 'map.accuracy')}</dt>
                <dd>±${formatDistance(accuracyM)}</dd>`
            : nothing
        }
        ${renderPeerCounts(mesh, device.id)} ${live ? this.renderValues(device) : nothing}
      </dl>
      <footer class="toolbar">
        <fs-button compact href=${deviceHref(device.id)}>${t('map.details')}</fs-button
        >${trackButton(device, this.session.state)}
        ${isMeshNetwork(device.namespace) && showsModule('planning') ? this.renderPlanning(device.id) : nothing}
      </footer>
    `;
  }
}
