import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { MeshPeer } from '../../../runtime/model/mesh.js';
import { baseStyles, dataStyles, runEvery } from '../../components/index.js';
import { formatNumber, formatValue, SECOND, t } from '../../i18n/index.js';
import { hrefWith } from '../router.js';
import { deviceName, useDevices } from '../store/devices/index.js';
import { usePeers } from '../store/mesh/index.js';

const REFRESH_MS = 10 * SECOND;

/** The nodes that a mesh node heard, and was heard by, in the last 24 hours. */
@customElement('fs-device-peers')
export class DevicePeers extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    css`
      .end {
        width: 84px;
        padding-inline-start: 0;
      }
    `,
  ];

  @property() deviceId = '';
  private readonly devices = useDevices(this);
  private readonly peers = usePeers(this);

  constructor() {
    super();
    runEvery(this, REFRESH_MS, this.load);
  }

  private readonly load = (): void => void this.peers.load(this.deviceId);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('deviceId')) this.load();
  }

  private renderRow({ entity, count, lastTime }: MeshPeer, total: number): TemplateResult {
    return html`<tr>
      <td>
        <h3 class="truncate">
          <a class="cover" href=${hrefWith({ device: entity })}>${deviceName(this.devices.state, entity)}</a>
        </h3>
        <fs-age class="muted small" .time=${lastTime}></fs-age>
      </td>
      <td class="end numeric">${formatNumber(count)}</td>
      <td class="end numeric muted">${formatValue(Math.round((100 * count) / total), '%')}</td>
    </tr>`;
  }

  private renderTable(heading: string, peers: MeshPeer[]): TemplateResult {
    if (peers.length === 0) return html``;
    const total = peers.reduce((sum, { count }) => sum + count, 0);
    return html`<fs-card flush
      ><table aria-label=${heading}>
        <thead>
          <tr>
            <th>${heading}</th>
            <th class="end">${t('meshMap.packetsHeading')}</th>
            <th class="end">${t('meshMap.share')}</th>
          </tr>
        </thead>
        <tbody>
          ${peers.map((peer) => this.renderRow(peer, total))}
        </tbody>
      </table></fs-card
    >`;
  }

  override render(): TemplateResult {
    const { latest, error } = this.peers.state;
    if (error) return html`<fs-load-error message=${error} @retry=${this.load}></fs-load-error>`;
    if (latest?.entity !== this.deviceId) return html`<fs-spinner></fs-spinner>`;
    if (latest.incoming.length + latest.outgoing.length === 0)
      return html`<fs-empty-state
        icon="mast"
        heading=${t('meshMap.noPeers')}
        description=${t('meshMap.peersHint')}
      ></fs-empty-state>`;
    return html`<div class="stack">
      ${this.renderTable(t('meshMap.incoming'), latest.incoming)}
      ${this.renderTable(t('meshMap.outgoing'), latest.outgoing)}
      <p class="muted small">${t('meshMap.peersHint')}</p>
    </div>`;
  }
}
